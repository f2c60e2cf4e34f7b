/**
 * Curves through the quoted points of a correlation smile: the concave one that has no arbitrage, and the six of
 * Jannaud's study.
 */
@NullMarked
package io.smilefeed.calibrators.smile;

import org.jspecify.annotations.NullMarked;
