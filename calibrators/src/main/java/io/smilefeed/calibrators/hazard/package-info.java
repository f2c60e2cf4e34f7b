/** Hazard curves by the ISDA standard model. */
@NullMarked
package io.smilefeed.calibrators.hazard;

import org.jspecify.annotations.NullMarked;
