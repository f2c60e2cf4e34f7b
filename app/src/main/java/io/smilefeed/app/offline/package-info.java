/** The commands that calibrate with no service: calibrate and replay. */
@NullMarked
package io.smilefeed.app.offline;

import org.jspecify.annotations.NullMarked;
