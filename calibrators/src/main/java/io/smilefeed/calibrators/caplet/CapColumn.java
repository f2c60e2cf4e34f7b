package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.slice.Decimals;
import java.util.List;
import java.util.Optional;

/**
 * The quotes of one index at one strike, or at one offset from ATM.
 *
 * @param index the index of the caps
 * @param volType the type of the vols that are quoted and published
 * @param shift the quote of the shift, for shifted lognormal vols
 * @param relative whether the strike is an offset from each cap's ATM strike
 * @param strike the strike or offset
 * @param quotes one for each term, shortest first
 * @param terms the quotes' terms
 * @param notes what holds for as long as these keys stand
 */
record CapColumn(
        IndexConvention index,
        VolType volType,
        Optional<Quote<?>> shift,
        boolean relative,
        double strike,
        List<Quote<?>> quotes,
        List<Term> terms,
        List<Note> notes) {

    record Note(Status status, String text) {}

    String surface() {
        return CapletModel.surface(index);
    }

    String name() {
        if (!relative) {
            return Decimals.plain(strike);
        }
        return strike == 0 ? "ATM" : (strike > 0 ? "ATM+" : "ATM") + Decimals.plain(strike);
    }

    String key() {
        return surface() + "/" + name();
    }

    Term longestTerm() {
        return terms.get(terms.size() - 1);
    }

    /** Whether the other column carries this one on: the same strike and vol type, twice the tenor, and later terms. */
    boolean isContinuedBy(CapColumn other) {
        return !index.isOvernight()
                && other.index.tenor().months() == 2 * index.tenor().months()
                && other.volType == volType
                && other.relative == relative
                && other.strike == strike
                && other.terms.get(0).compareTo(longestTerm()) > 0;
    }
}
