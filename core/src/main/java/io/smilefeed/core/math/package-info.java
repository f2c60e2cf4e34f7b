/** The normal distribution, the Bachelier and Black formulas with their inverses, and a root search. */
@NullMarked
package io.smilefeed.core.math;

import org.jspecify.annotations.NullMarked;
