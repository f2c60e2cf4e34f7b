package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.sabr.AtmSwaption;

/** A basket that the model is calibrated to, and where its vol comes from. */
record Instrument(Basket basket, AtmSwaption swaption) {}
