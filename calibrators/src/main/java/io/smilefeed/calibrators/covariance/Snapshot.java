package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.sdp.Form;
import java.util.List;

/** The curve and the quotes of one calibration, in the units of the solver. */
final class Snapshot {
    final Layout layout;
    final AnnualForwards forwards;
    final List<Reading> quotes;
    final List<Form> forms;
    final List<VarianceMap> maps;

    /** The model vol that counts as 1. It is a power of 2, so that a small tick leaves it alone. */
    final double unit;

    Snapshot(Layout layout, AnnualForwards forwards, List<Reading> quotes) {
        this.layout = layout;
        this.forwards = forwards;
        this.quotes = quotes;
        double typical = quotes.stream()
                .mapToDouble(quote -> forwards.map(quote.basket(), 1).modelVol(quote.vol()))
                .average()
                .orElseThrow();
        unit = Math.scalb(1.0, Math.getExponent(typical * Math.sqrt(2)));
        forms = quotes.stream().map(quote -> variance(quote.basket())).toList();
        maps = quotes.stream().map(quote -> forwards.map(quote.basket(), unit)).toList();
    }

    Form variance(Basket basket) {
        return layout.variance(basket, forwards.weights(basket));
    }

    boolean sameAs(Snapshot other) {
        return quotes.equals(other.quotes) && forwards.sameAs(other.forwards);
    }
}
