/**
 * SABR smiles. {@code smile} has the mathematics of one smile, and {@code swaption} and {@code caplet} put it in the
 * graph. The two models here add the slow lane's risk to both.
 */
@NullMarked
package io.smilefeed.calibrators.sabr;

import org.jspecify.annotations.NullMarked;
