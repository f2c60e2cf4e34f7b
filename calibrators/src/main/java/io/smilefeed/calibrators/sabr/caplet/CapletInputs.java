package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.sabr.smile.QuotedSmile;

/**
 * The derivatives of what caplet smiles are made from, to one kind of quote. Each method adds a multiple of a gradient
 * to a column that has a row per quote.
 */
interface CapletInputs {
    int size();

    /** Whether these quotes move forwards, weights and strikes. If not, the methods for those add nothing. */
    boolean movesCurve();

    /** The sum of a caplet's stripped vols, in the order of its {@link QuotedSmile}, times their weights. */
    void addVols(CapletSmile caplet, double[] weights, double scale, double[] byQuote);

    /** The time value of one of the {@link LiquidCaps}. */
    void addCapValue(int liquidCap, double scale, double[] byQuote);

    default void addCapStrike(int liquidCap, double scale, double[] byQuote) {}

    default void addForward(int caplet, double scale, double[] byQuote) {}

    default void addWeight(int caplet, double scale, double[] byQuote) {}

    /** The {@link StrikeColumns#origin} of a term. */
    default void addOrigin(int term, double scale, double[] byQuote) {}
}
