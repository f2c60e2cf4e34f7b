/**
 * A smile for each caplet, through its stripped vols. One {@code CapletSmiles} node fits all those of an index, and a
 * {@code CapletTerm} publishes those of each cap term. {@code CapletDerivatives} carries their derivatives on to the cap
 * quotes and to the curve quotes.
 */
@NullMarked
package io.smilefeed.calibrators.sabr.caplet;

import org.jspecify.annotations.NullMarked;
