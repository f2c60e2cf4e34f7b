/** What the tests of every module share. */
@NullMarked
package io.smilefeed.testkit;

import org.jspecify.annotations.NullMarked;
