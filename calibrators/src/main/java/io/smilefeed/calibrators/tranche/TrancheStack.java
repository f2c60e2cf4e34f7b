package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.copula.MonteCarlo;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.config.Setting;
import io.smilefeed.core.math.RisingRoot;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The base correlations that one term's quotes fix, solved upward from the equity tranche. */
public final class TrancheStack extends Node {
    /** In value per unit of pool notional: under 1e-8 bp of a thin tranche's spread. */
    private static final double TOLERANCE = 1e-15;

    final TermLegs legs;
    final List<TrancheQuote> quotes;

    /** A knot for each quote, and those that are matched, by rising detachment. */
    final Knot[] all;

    final Knot[] matched;
    final Knot bottom;
    int count;

    private final BaseTranche tranche;
    private final RisingRoot root = new RisingRoot(TOLERANCE);

    TrancheStack(TermLegs legs, List<TrancheQuote> quotes) {
        this.legs = legs;
        this.quotes = quotes;
        tranche = new BaseTranche(legs);
        all = quotes.stream().map(quote -> new Knot(quote, quotes.size())).toArray(Knot[]::new);
        matched = all.clone();
        bottom = new Knot(null, quotes.size());
    }

    /** The id in a graph of the stack behind a published smile. */
    public static String id(String index, String term, LossEngine.Kind engine) {
        return "the " + term + " tranches of " + index + " by the " + Setting.label(engine) + " engine";
    }

    /** Simulates the protection leg of a base tranche of this term and pool. It allocates, and is slow. */
    public MonteCarlo.Estimate simulateProtection(double detachment, double correlation, int paths, long seed) {
        Pool pool = legs.pool;
        double depth = pool.outstandingBelow(detachment);
        ToDoubleFunction<double[]> protection = losses -> {
            Arrays.setAll(losses, date -> Math.min(losses[date], depth));
            return pool.dates.protection(losses, legs.maturity);
        };
        return new MonteCarlo(pool.losses, Arrays.copyOf(pool.probabilities, legs.maturity + 1))
                .price(protection, correlation, paths, seed);
    }

    /** The highest matched knot, or the bottom. */
    Knot highest() {
        return count == 0 ? bottom : matched[count - 1];
    }

    @Override
    protected boolean calibrate() {
        count = 0;
        for (int k = 0; k < all.length; k++) {
            Knot knot = all[k];
            knot.depth = legs.pool.outstandingBelow(knot.detachment());
            knot.outcome = place(k);
            if (knot.outcome == Knot.Outcome.MATCHED) {
                matched[count++] = knot;
            }
        }
        return true;
    }

    private Knot.Outcome place(int k) {
        Knot knot = all[k];
        TrancheQuote quote = knot.quote();
        knot.below = highest();
        if (!legs.dependsOnCorrelation(knot.depth)) {
            return legs.takesEveryLoss(knot.depth) ? Knot.Outcome.TOP : Knot.Outcome.WIPED_OUT;
        }
        if (count > 0 && knot.depth - knot.below.depth < SmileRows.SAME_POINT) {
            return Knot.Outcome.REPEATED;
        }
        tranche.moveTo(knot.depth);
        if (!quote.isPrice()) {
            return takeCorrelation(knot, k);
        }
        Knot below = at(quote.attachment());
        if (below == null) {
            return Knot.Outcome.ABOVE_A_GAP;
        }
        knot.below = below;
        return solve(knot, k);
    }

    private Knot.Outcome takeCorrelation(Knot knot, int k) {
        double correlation = knot.quote().quote().value();
        if (!(correlation >= 0 && correlation <= Series.HIGHEST_CORRELATION)) {
            knot.atLowest = 0;
            knot.atHighest = Series.HIGHEST_CORRELATION;
            return Knot.Outcome.UNREACHABLE;
        }
        double u = Series.positionOf(correlation);
        tranche.price(u);
        knot.take(tranche, u);
        knot.correlation = correlation;
        Arrays.fill(knot.gradient, 0);
        knot.gradient[k] = 1;
        return Knot.Outcome.MATCHED;
    }

    /** A base tranche's protection falls as correlation rises, and its annuity grows, so there is one root at most. */
    private Knot.Outcome solve(Knot knot, int k) {
        TrancheQuote quote = knot.quote();
        Knot below = knot.below;
        double coupon = quote.coupon();
        double target = below.protection - coupon * below.annuity + quote.upfront() * knot.notional();
        root.start(-1, 1, 0);
        do {
            tranche.price(root.x());
        } while (root.step(
                target - tranche.protection + coupon * tranche.annuity,
                coupon * tranche.annuitySlope - tranche.protectionSlope));
        if (!root.found()) {
            knot.atLowest = impliedAt(knot, -1);
            knot.atHighest = impliedAt(knot, 1);
            return Knot.Outcome.UNREACHABLE;
        }
        knot.take(tranche, root.x());
        double slope = knot.protectionSlope - coupon * knot.annuitySlope;
        if (!(slope < -Series.RESOLUTION)) {
            return Knot.Outcome.INSENSITIVE;
        }
        double carried = (below.protectionSlope - coupon * below.annuitySlope) / slope;
        for (int i = 0; i < all.length; i++) {
            knot.gradient[i] = carried * below.gradient[i] + 0.0;
        }
        knot.gradient[k] =
                (quote.kind() == TrancheQuote.Kind.SPREAD ? knot.annuity - below.annuity : knot.notional()) / slope;
        return Knot.Outcome.MATCHED;
    }

    private double impliedAt(Knot knot, double u) {
        tranche.price(u);
        return knot.quote()
                .implied(
                        tranche.protection - knot.below.protection,
                        tranche.annuity - knot.below.annuity,
                        knot.notional());
    }

    /** The knot at an attachment, or null if no quote has fixed one there. */
    private @Nullable Knot at(double attachment) {
        double depth = legs.pool.outstandingBelow(attachment);
        for (int j = count - 1; j >= 0; j--) {
            if (Math.abs(matched[j].depth - depth) < SmileRows.SAME_POINT) {
                return matched[j];
            }
        }
        return depth < SmileRows.SAME_POINT ? bottom : null;
    }
}
