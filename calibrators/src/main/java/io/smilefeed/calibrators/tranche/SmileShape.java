package io.smilefeed.calibrators.tranche;

import io.smilefeed.core.slice.SliceBuffer;

/** A way to find the legs of the base tranches between and beyond the matched quotes. */
interface SmileShape {
    /** Starts on a stack that has at least one matched quote. */
    void fit(TrancheStack stack);

    /**
     * Prices a base tranche, which is already at this detachment, and leaves its legs in it.
     *
     * @param knotsBelow how many matched quotes detach below it
     */
    void price(BaseTranche tranche, double detachment, int knotsBelow);

    /** The position in the series of the correlation last used. */
    double position();

    /** What the copula's losses above the detachment were multiplied by. It is 1 where a correlation exists. */
    double scale();

    /** The correlation to publish above the largest loss, where any would do; or NaN. */
    double topCorrelation();

    /** Notes what went wrong since the last fit, given the rows with an arbitrage that the quotes do not explain. */
    void explain(SliceBuffer notes, int arbitrages);
}
