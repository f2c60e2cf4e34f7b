/** The choice between a vector kernel and its scalar twin. */
@NullMarked
package io.smilefeed.calibrators.simd;

import org.jspecify.annotations.NullMarked;
