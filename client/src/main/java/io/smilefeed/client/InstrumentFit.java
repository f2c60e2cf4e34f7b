package io.smilefeed.client;

/**
 * How well a term-structure model prices one ATM option.
 *
 * @param instrument the option, as {@code 5Yx10Y}
 * @param quoteVol its quote, as a normal vol
 * @param modelVol the normal vol of the model's price
 */
public record InstrumentFit(String instrument, double quoteVol, double modelVol) {}
