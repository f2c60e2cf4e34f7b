/** Index pools, tranches and the base-correlation smile. */
@NullMarked
package io.smilefeed.calibrators.tranche;

import org.jspecify.annotations.NullMarked;
