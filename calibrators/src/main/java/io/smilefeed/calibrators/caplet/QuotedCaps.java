package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.quote.QuoteKey;

/** A column's quotes, shortest first, read as flat vols whether they give a vol or a premium. */
final class QuotedCaps {
    /** A premium must exceed its intrinsic value by this share, or the rest is only rounding. */
    private static final double ROUNDING = 1e-13;

    /** The stamp of a flat vol's derivative to itself. */
    private static final long CONSTANT = -1;

    private static final double TYPICAL_NORMAL_VOL = 0.01;
    private static final double TYPICAL_LOGNORMAL_VOL = 0.3;

    /** Why a quote has no flat vol. */
    enum Flaw {
        NONE,
        LOW_STRIKE,
        LOW_FORWARD,
        NO_TIME_VALUE,
        ABOVE_CEILING
    }

    final Caps caps;
    /** By quote, the number of caplets in its cap. */
    final int[] counts;

    private final Quote<?>[] quotes;
    private final boolean[] isPremium;
    private final Flaw[] flaws;
    /** The premium that each flat vol was implied from. */
    private final double[] premiums;

    private final double band;

    QuotedCaps(CapColumn column, CapletPricer pricer, double band) {
        this.band = band;
        caps = new Caps(pricer, column.relative(), column.strike());
        counts = column.terms().stream().mapToInt(pricer.schedule::count).toArray();
        quotes = column.quotes().toArray(Quote<?>[]::new);
        flaws = new Flaw[quotes.length];
        premiums = new double[quotes.length];
        isPremium = new boolean[quotes.length];
        for (int j = 0; j < quotes.length; j++) {
            isPremium[j] = quotes[j].key() instanceof QuoteKey.CapPrice;
        }
    }

    void read() {
        for (int j = 0; j < quotes.length; j++) {
            Flaw flaw = read(j, counts[j]);
            if (flaw != flaws[j]) { // storing a reference costs a fence
                flaws[j] = flaw;
            }
        }
        caps.reprice();
    }

    int size() {
        return quotes.length;
    }

    Quote<?> quote(int j) {
        return quotes[j];
    }

    Flaw flaw(int j) {
        return flaws[j];
    }

    boolean isUsable(int j) {
        return flaws[j] == Flaw.NONE;
    }

    boolean isPremium(int j) {
        return isPremium[j];
    }

    double flatVol(int j) {
        return caps.flatVols[counts[j]];
    }

    /** The derivative of a cap's time value to its quote. */
    double valuePerQuote(int j) {
        return isPremium[j] ? 1 : caps.vegas[counts[j]];
    }

    /** The lowest flat vol that a smooth fit may give a cap. It is zero for a bid with no time value. */
    double bidVol(int j) {
        double bid = quotes[j].bid();
        if (!(bid <= quotes[j].value())) {
            return flatVol(j) * (1 - band);
        }
        double vol = asVol(j, bid);
        return vol > 0 ? vol : 0;
    }

    /** The highest flat vol that a smooth fit may give a cap. */
    double askVol(int j) {
        double vol = quotes[j].ask() >= quotes[j].value() ? asVol(j, quotes[j].ask()) : Double.NaN;
        return vol > 0 ? vol : flatVol(j) * (1 + band);
    }

    double intrinsicValue(int j) {
        CapletSchedule schedule = caps.pricer.schedule;
        double strike = caps.strike(counts[j]);
        double side = isFloor(j) ? -1 : 1;
        double sum = 0;
        for (int i = 0; i < counts[j]; i++) {
            sum += schedule.weights()[i] * Math.max(side * (schedule.forwards()[i] - strike), 0);
        }
        return sum;
    }

    void differentiate(int j, Tangents tangents) {
        int cap = counts[j];
        long stamp = isPremium(j) || tangents.curve != null ? caps.pricedAt[cap] : CONSTANT;
        if (!tangents.flatVols.isStamped(cap, stamp)) {
            tangents.prepare(caps, cap);
            differentiate(j, flatVol(j), tangents.flatVols.cleared(cap), tangents);
            tangents.flatVols.stamp(cap, stamp);
        }
    }

    /** A quote's bid and ask move with it. */
    void differentiateBand(int j, Tangents tangents) {
        differentiateSide(j, bidVol(j), 1 - band, tangents.bidVols.cleared(counts[j]), tangents);
        differentiateSide(j, askVol(j), 1 + band, tangents.askVols.cleared(counts[j]), tangents);
    }

    private void differentiateSide(int j, double vol, double bandFactor, double[] row, Tangents tangents) {
        if (vol == flatVol(j) * bandFactor) {
            Rows.add(row, bandFactor, tangents.flatVols.at(counts[j]));
        } else if (vol > 0) {
            differentiate(j, vol, row, tangents);
        }
    }

    /** For a premium, vega × dσ = d premium − d intrinsic − d(time value with σ held). */
    private void differentiate(int j, double vol, double[] row, Tangents tangents) {
        double perQuote = 1;
        if (isPremium(j)) {
            caps.price(counts[j], vol);
            perQuote = 1 / caps.pricer.vega();
            tangents.addIntrinsicCurveEffect(row, -perQuote, caps, counts[j], isFloor(j));
            tangents.addFlatCurveEffect(row, -perQuote, caps, counts[j], vol);
        }
        if (tangents.curve == null) {
            row[j] = perQuote;
        }
    }

    private Flaw read(int j, int cap) {
        CapletPricer pricer = caps.pricer;
        if (pricer.lognormal && !(caps.strike(cap) + pricer.shift() > 0)) {
            return Flaw.LOW_STRIKE;
        }
        if (cap > pricer.priceable()) {
            return Flaw.LOW_FORWARD;
        }
        double value = quotes[j].value();
        if (!isPremium(j)) {
            caps.set(cap, value);
        } else if (value != premiums[j] || caps.isStale(cap)) {
            if (!(value - intrinsicValue(j) > ROUNDING * value)) {
                return Flaw.NO_TIME_VALUE;
            }
            double vol = asVol(j, value);
            if (Double.isNaN(vol)) {
                return pricer.lognormal ? Flaw.ABOVE_CEILING : Flaw.NO_TIME_VALUE;
            }
            caps.set(cap, vol);
            premiums[j] = value;
        }
        return Flaw.NONE;
    }

    private double asVol(int j, double value) {
        if (!isPremium(j)) {
            return value;
        }
        double guess = caps.pricer.lognormal ? TYPICAL_LOGNORMAL_VOL : TYPICAL_NORMAL_VOL;
        return caps.implyFlatVol(counts[j], value - intrinsicValue(j), guess).vol();
    }

    private boolean isFloor(int j) {
        return quotes[j].key() instanceof QuoteKey.CapPrice price && price.floor();
    }
}
