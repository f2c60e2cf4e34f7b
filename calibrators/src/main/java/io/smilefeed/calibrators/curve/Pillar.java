package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Quote;
import java.time.LocalDate;
import java.util.List;

/**
 * An instrument that fixes one node. Its par rate is the constant plus each quote times its weight.
 */
record Pillar(SwapDates dates, double constant, List<Quote<?>> quotes, List<Double> weights) {
    static Pillar of(SwapDates dates, Quote<?> quote) {
        return new Pillar(dates, 0, List.of(quote), List.of(1.0));
    }

    LocalDate date() {
        return dates.lastPayment();
    }

    double rate() {
        double rate = constant;
        for (int i = 0; i < quotes.size(); i++) {
            rate += weights.get(i) * quotes.get(i).value();
        }
        return rate;
    }

    /** Appends its quotes' keys to a note. */
    StringBuilder describe(StringBuilder note) {
        for (int i = 0; i < quotes.size(); i++) {
            note.append(i == 0 ? "" : " with ").append(quotes.get(i).name());
        }
        return note;
    }
}
