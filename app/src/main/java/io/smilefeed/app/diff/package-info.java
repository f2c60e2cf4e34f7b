/** The command that compares two outputs within tolerances. */
@NullMarked
package io.smilefeed.app.diff;

import org.jspecify.annotations.NullMarked;
