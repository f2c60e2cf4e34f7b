package io.smilefeed.calibrators.covariance;

/**
 * The room that the quotes leave the model's normal vols.
 *
 * @param width how far a vol may lie from a quote that has no bid and ask
 * @param widensSpreads whether it may also lie that far outside a bid and ask, which otherwise hold as they are
 */
record Band(double width, boolean widensSpreads) {
    boolean stretches(Reading quote) {
        return widensSpreads || !quote.isTwoSided();
    }

    /** The lowest (side −1) or highest (side 1) vol that a quote allows. */
    double limit(Reading quote, int side) {
        double edge = !quote.isTwoSided() ? quote.vol() : side < 0 ? quote.bid() : quote.ask();
        return edge + (stretches(quote) ? side * width : 0);
    }
}
