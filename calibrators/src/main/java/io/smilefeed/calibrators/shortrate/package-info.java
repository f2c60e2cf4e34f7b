/** Hull-White and G2++, fitted to swaptions. */
@NullMarked
package io.smilefeed.calibrators.shortrate;

import org.jspecify.annotations.NullMarked;
