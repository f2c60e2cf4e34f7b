/** The normal distribution, and the Bachelier and Black formulas with their inverses. */
@NullMarked
package io.smilefeed.core.math;

import org.jspecify.annotations.NullMarked;
