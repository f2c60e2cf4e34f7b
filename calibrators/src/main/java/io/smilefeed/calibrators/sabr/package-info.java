/** SABR smiles of caplets and swaptions, and their Greeks. */
@NullMarked
package io.smilefeed.calibrators.sabr;

import org.jspecify.annotations.NullMarked;
