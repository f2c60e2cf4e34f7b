/** Parametric curves, fitted to the bootstrapped one. */
@NullMarked
package io.smilefeed.calibrators.parametric;

import org.jspecify.annotations.NullMarked;
