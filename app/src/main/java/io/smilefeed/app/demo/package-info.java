/** The demo command. */
@NullMarked
package io.smilefeed.app.demo;

import org.jspecify.annotations.NullMarked;
