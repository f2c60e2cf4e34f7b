/**
 * The losses of a pool in the one-factor Gaussian copula: three engines, the adjoint of the recursion, and a Monte
 * Carlo check.
 */
@NullMarked
package io.smilefeed.calibrators.copula;

import org.jspecify.annotations.NullMarked;
