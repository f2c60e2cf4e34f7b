/** Discount and forward curves, bootstrapped from deposits, FRAs, futures, swaps and basis. */
@NullMarked
package io.smilefeed.calibrators.curve;

import org.jspecify.annotations.NullMarked;
