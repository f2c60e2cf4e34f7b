/**
 * What the term-structure models share: bounded least squares, the choice of swaptions and the table of sensitivities.
 */
@NullMarked
package io.smilefeed.calibrators.fit;

import org.jspecify.annotations.NullMarked;
