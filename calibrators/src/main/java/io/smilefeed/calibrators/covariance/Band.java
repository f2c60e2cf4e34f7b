package io.smilefeed.calibrators.covariance;

/**
 * The room that the quotes leave the model's normal vols.
 *
 * @param width how far a vol may lie from a quote that has no bid and ask
 * @param widensSpreads whether it may also lie that far outside a bid and ask, which otherwise hold as they are
 */
record Band(double width, boolean widensSpreads) {
    /** Every vol has this much room on either side, 0.0001 bp, because the solver needs an interior. */
    static final double LEAST_ROOM = 1e-8;

    boolean stretches(Reading quote) {
        return widensSpreads || !quote.isTwoSided();
    }

    /** The lowest (side −1) or highest (side 1) vol that a quote allows. */
    double limit(Reading quote, int side) {
        double halfSpread = quote.isTwoSided() ? Math.max(LEAST_ROOM, (quote.ask() - quote.bid()) / 2) : 0;
        double middle = quote.isTwoSided() ? (quote.bid() + quote.ask()) / 2 : quote.vol();
        return middle + side * (halfSpread + (stretches(quote) ? width : 0));
    }
}
