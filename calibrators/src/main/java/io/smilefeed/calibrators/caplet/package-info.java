/** Caplet vols, stripped from cap quotes. */
@NullMarked
package io.smilefeed.calibrators.caplet;

import org.jspecify.annotations.NullMarked;
