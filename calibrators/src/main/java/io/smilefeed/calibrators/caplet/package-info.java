/** Strips cap and floor quotes into caplet vols, one strike column at a time, with their analytic sensitivities. */
@NullMarked
package io.smilefeed.calibrators.caplet;

import org.jspecify.annotations.NullMarked;
