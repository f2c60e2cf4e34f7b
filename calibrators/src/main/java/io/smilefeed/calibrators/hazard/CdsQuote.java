package io.smilefeed.calibrators.hazard;

import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Decimals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A par spread or an upfront, read alike as a running coupon and an upfront.
 *
 * @param fixedCoupon the coupon of an upfront quote, or NaN for a par spread
 */
public record CdsQuote(Quote<?> quote, String name, String seniority, String docClause, Term term, double fixedCoupon) {

    /** Every standing CDS quote, par spreads first. */
    static List<CdsQuote> all(Plan plan) {
        List<CdsQuote> all = new ArrayList<>();
        for (Quote<QuoteKey.CdsSpread> quote : plan.quotes(QuoteKey.CdsSpread.class)) {
            QuoteKey.CdsSpread key = quote.key();
            all.add(new CdsQuote(quote, key.name(), key.seniority(), key.docClause(), key.term(), Double.NaN));
        }
        for (Quote<QuoteKey.CdsUpfront> quote : plan.quotes(QuoteKey.CdsUpfront.class)) {
            QuoteKey.CdsUpfront key = quote.key();
            all.add(new CdsQuote(quote, key.name(), key.seniority(), key.docClause(), key.term(), key.coupon()));
        }
        return all;
    }

    public boolean isSpread() {
        return Double.isNaN(fixedCoupon);
    }

    public double coupon() {
        return isSpread() ? quote.value() : fixedCoupon;
    }

    public double upfront() {
        return isSpread() ? 0 : quote.value();
    }

    /** The quote that these legs, per unit of notional, would match. */
    public double implied(double protection, double annuity) {
        return isSpread() ? protection / annuity : protection - fixedCoupon * annuity;
    }

    /** Says that no hazard rate matches this quote after the one before it, and how far the quote could go. */
    public void explainMiss(StringBuilder note, @Nullable CdsQuote before, boolean tooLow, double nearest) {
        note.append(quote.name())
                .append(
                        tooLow
                                ? " is left out: it needs a negative hazard rate"
                                : " is left out: no hazard rate is high enough");
        if (before != null) {
            note.append(" after ").append(before.quote.name());
        }
        note.append(tooLow ? "; the lowest" : "; the highest").append(" value that would work is ");
        Decimals.append(note, nearest, 6).append('.');
    }
}
