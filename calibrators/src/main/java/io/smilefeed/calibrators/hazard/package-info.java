/** Hazard curves of single names by the ISDA standard model, with the dates and quotes of credit default swaps. */
@NullMarked
package io.smilefeed.calibrators.hazard;

import org.jspecify.annotations.NullMarked;
