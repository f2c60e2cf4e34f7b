package io.smilefeed.calibrators.tranche;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A base tranche whose legs a quote has fixed. The stack keeps one for each of its quotes, and rewrites it. */
final class Knot {
    /** What became of a quote. */
    enum Outcome {
        MATCHED,
        /** It detaches above the largest loss, where correlation moves nothing. */
        TOP,
        WIPED_OUT,
        REPEATED,
        ABOVE_A_GAP,
        UNREACHABLE,
        /** A wide range of correlations would match it. */
        INSENSITIVE
    }

    final @Nullable TrancheQuote quote;

    /** The derivative of the correlation to each of the stack's quotes. */
    final double[] gradient;

    Outcome outcome = Outcome.MATCHED;

    /** The knot at the quote's attachment; for a correlation, the one below; for a repeated quote, its twin. */
    Knot below = this;

    /** The outstanding notional below the detachment. */
    double depth;

    double correlation;
    double protection;
    double annuity;

    /** The derivatives of the legs to the correlation. */
    double protectionSlope;

    double annuitySlope;

    /** The quotes that the lowest and highest correlations give, if this one is out of their range. */
    double atLowest;

    double atHighest;

    /** A knot for a quote, or with none the bottom of the stack, where both legs are zero. */
    Knot(@Nullable TrancheQuote quote, int quotes) {
        this.quote = quote;
        gradient = new double[quotes];
    }

    TrancheQuote quote() {
        return Objects.requireNonNull(quote);
    }

    double detachment() {
        return quote == null ? 0 : quote.detachment();
    }

    /** The notional of the tranche between the knot below and this one. */
    double notional() {
        return depth - below.depth;
    }

    void take(BaseTranche tranche, double u) {
        double perCorrelation = 1 / Series.correlationSlope(u);
        correlation = Series.correlation(u);
        protection = tranche.protection;
        annuity = tranche.annuity;
        protectionSlope = tranche.protectionSlope * perCorrelation;
        annuitySlope = tranche.annuitySlope * perCorrelation;
    }
}
