/** Hagan's SABR formulas, and the interpolation of smiles that calibrators and clients share. */
@NullMarked
package io.smilefeed.core.sabr;

import org.jspecify.annotations.NullMarked;
