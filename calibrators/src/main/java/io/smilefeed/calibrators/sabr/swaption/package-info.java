/**
 * A smile for each swaption expiry and tenor. {@code SwaptionSabrModel} declares three nodes for each: its
 * {@code SwaptionForward}, its {@code SwaptionFit}, and the {@code SwaptionSmile} that publishes them.
 */
@NullMarked
package io.smilefeed.calibrators.sabr.swaption;

import org.jspecify.annotations.NullMarked;
