/** The demo, and the command that writes its market to a file. */
@NullMarked
package io.smilefeed.app.demo;

import org.jspecify.annotations.NullMarked;
