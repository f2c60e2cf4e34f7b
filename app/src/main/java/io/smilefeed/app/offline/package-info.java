/** The commands that work on files: calibrate, replay, diff, import and feed, and the forms that they print. */
@NullMarked
package io.smilefeed.app.offline;

import org.jspecify.annotations.NullMarked;
