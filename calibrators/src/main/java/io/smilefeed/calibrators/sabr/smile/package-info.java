/**
 * One SABR smile, with no graph around it. Start at {@code FittedSmile}: it takes a {@code QuotedSmile}, and gives a
 * {@code Smile} with its derivatives. Inside, {@code SmileSolver} minimises a {@code SmileMisfit} in the coordinates of
 * {@code SmileShape}, and {@code FitRisk} differentiates the minimum. {@code VolSlopes} reads a finished smile.
 */
@NullMarked
package io.smilefeed.calibrators.sabr.smile;

import org.jspecify.annotations.NullMarked;
