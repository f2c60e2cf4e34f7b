package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A quote that fixes the legs of one base tranche. A base correlation counts as the tranche from 0.
 *
 * @param fixedCoupon the coupon of an upfront, or the usual coupon for any other quote
 */
record TrancheQuote(
        Quote<?> quote, Kind kind, String index, Term term, double attachment, double detachment, double fixedCoupon) {

    /** In order of priority, where two quotes have one detachment. */
    enum Kind {
        UPFRONT,
        SPREAD,
        CORRELATION
    }

    /** Every standing quote, by rising detachment and then by priority. */
    static List<TrancheQuote> all(Plan plan) {
        double usual = plan.settings().get(CreditSettings.COUPON) / 1e4;
        List<TrancheQuote> all = new ArrayList<>();
        for (Quote<QuoteKey.TrancheUpfront> quote : plan.quotes(QuoteKey.TrancheUpfront.class)) {
            QuoteKey.TrancheUpfront key = quote.key();
            double coupon = Double.isNaN(key.coupon()) ? usual : key.coupon();
            all.add(new TrancheQuote(
                    quote, Kind.UPFRONT, key.index(), key.term(), key.attachment(), key.detachment(), coupon));
        }
        for (Quote<QuoteKey.TrancheSpread> quote : plan.quotes(QuoteKey.TrancheSpread.class)) {
            QuoteKey.TrancheSpread key = quote.key();
            all.add(new TrancheQuote(
                    quote, Kind.SPREAD, key.index(), key.term(), key.attachment(), key.detachment(), usual));
        }
        for (Quote<QuoteKey.BaseCorrelation> quote : plan.quotes(QuoteKey.BaseCorrelation.class)) {
            QuoteKey.BaseCorrelation key = quote.key();
            all.add(new TrancheQuote(quote, Kind.CORRELATION, key.index(), key.term(), 0, key.detachment(), usual));
        }
        all.sort(Comparator.comparingDouble(TrancheQuote::detachment));
        return all;
    }

    static List<Quote<?>> inputs(List<TrancheQuote> quotes) {
        return quotes.stream().<Quote<?>>map(TrancheQuote::quote).toList();
    }

    boolean isPrice() {
        return kind != Kind.CORRELATION;
    }

    String name() {
        return quote.name();
    }

    double coupon() {
        return kind == Kind.SPREAD ? quote.value() : fixedCoupon;
    }

    /** Per unit of the tranche's outstanding notional. */
    double upfront() {
        return kind == Kind.UPFRONT ? quote.value() : 0;
    }

    /** The price that a tranche with these legs and this outstanding notional would be quoted at. */
    double implied(double protection, double annuity, double notional) {
        return kind == Kind.SPREAD ? protection / annuity : (protection - fixedCoupon * annuity) / notional;
    }

    /** One spelling for each term, whichever its keys use. */
    String sliceName() {
        return term.days() == 0 ? Term.ofMonths(term.months()).toString() : term.toString();
    }
}
