/** The command line: its entry point and what every command shares. */
@NullMarked
package io.smilefeed.app.cli;

import org.jspecify.annotations.NullMarked;
