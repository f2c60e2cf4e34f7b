package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.core.quote.Term;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The legs of every base tranche of one term, as series in correlation. They depend on the pool and on no tranche
 * quote, so a tranche tick only reads them. Each term carries on from the sums of the one before.
 *
 * <p>What is kept is the part of each leg above a point, which is small and known to many digits high in the stack.
 */
final class TermLegs extends Node {
    /** A point this close to the largest loss is at it but for rounding. */
    private static final double ROUNDING = 1e-12;

    final Pool pool;
    final int maturity;

    /** The index's protection leg and its expected loss at maturity. */
    double protection;

    double expectedLoss;
    double risklessAnnuity;

    /** The annuity that the index loses to losses, from the bottom, and to recoveries, from the top. */
    double lostAnnuity;

    double recoveredAnnuity;

    private final @Nullable TermLegs shorter;
    private final LossEngine engine;
    private final Leg protections = new Leg();
    private final Leg lostAnnuities = new Leg();
    private final Leg expectedLosses = new Leg();
    private double[] excess = {};
    private int points;
    private long revision;

    /** One leg at each point of the engine's lattice: by node while it is summed, and then as a series per point. */
    private static final class Leg {
        double[][] byNode = new double[Series.NODES][0];
        Series[] byPoint = {};

        void start(int points, @Nullable Leg from) {
            if (byPoint.length < points) {
                byNode = new double[Series.NODES][points];
                byPoint = Stream.generate(Series::new).limit(points).toArray(Series[]::new);
            }
            for (int node = 0; node < Series.NODES; node++) {
                if (from == null) {
                    Arrays.fill(byNode[node], 0);
                } else {
                    System.arraycopy(from.byNode[node], 0, byNode[node], 0, points);
                }
            }
        }

        void fit(int points) {
            for (int point = 0; point < points; point++) {
                for (int node = 0; node < Series.NODES; node++) {
                    byPoint[point].values[node] = byNode[node][point];
                }
                byPoint[point].fit();
            }
        }
    }

    TermLegs(Pool pool, Term term, @Nullable TermLegs shorter, LossEngine.Kind kind) {
        this.pool = pool;
        this.shorter = shorter;
        maturity = pool.dates.maturity(term);
        engine = kind.create(pool.weights.length);
    }

    /** Whether losses can reach beyond this much of the outstanding stack, so that correlation matters. */
    boolean dependsOnCorrelation(double depth) {
        return depth > ROUNDING && !takesEveryLoss(depth);
    }

    boolean takesEveryLoss(double depth) {
        return depth >= pool.largestLoss - ROUNDING;
    }

    void protectionAbove(double depth, Series out) {
        read(protections, depth, out);
    }

    void lostAnnuityAbove(double depth, Series out) {
        read(lostAnnuities, depth, out);
    }

    void expectedLossAbove(double depth, Series out) {
        read(expectedLosses, depth, out);
    }

    /** The annuity up to a depth, given the annuity lost above it. Recoveries are left to {@link #amortised}. */
    double annuity(double depth, double lostAbove) {
        return depth * risklessAnnuity - lostAnnuity + lostAbove;
    }

    /**
     * Recoveries eat the stack from the top, in step with losses. They pass a depth beyond the largest loss just as
     * losses pass the depth that this returns.
     */
    double mirror(double depth) {
        double recoverable = pool.notional - pool.largestLoss;
        return recoverable > ROUNDING ? Math.min(1, (pool.notional - depth) / recoverable) * pool.largestLoss : 0;
    }

    /**
     * The annuity up to a depth beyond the largest loss, given the annuity lost above its {@link #mirror}. If the
     * riskiest names recover far more than the rest, "in step" would take more from the very top than it earns. So the
     * top keeps at least half the average annuity of the layer that recoveries can reach.
     */
    double amortised(double depth, double lostAboveMirror) {
        double inStep = lostAnnuity > 0 ? recoveredAnnuity * lostAboveMirror / lostAnnuity : 0;
        double recoverable = Math.max(ROUNDING, pool.notional - pool.largestLoss);
        double steepest = (risklessAnnuity + recoveredAnnuity / recoverable) / 2;
        return annuity(depth, 0) - Math.max(inStep, recoveredAnnuity - steepest * (pool.notional - depth));
    }

    @Override
    protected boolean calibrate() {
        if (pool.revision(maturity) == revision && !isCold()) {
            return false;
        }
        revision = pool.revision(maturity);
        CouponDates dates = pool.dates;
        protection = dates.protection(pool.scaling.losses, maturity);
        expectedLoss = pool.scaling.losses[maturity];
        risklessAnnuity = dates.risklessAnnuity(maturity);
        lostAnnuity = dates.annuity(pool.scaling.losses, maturity);
        recoveredAnnuity = dates.annuity(pool.scaling.defaulted, maturity) - lostAnnuity;

        engine.setLosses(pool.losses);
        points = engine.points();
        excess = excess.length < points ? new double[points] : excess;
        protections.start(points, shorter == null ? null : shorter.protections);
        lostAnnuities.start(points, shorter == null ? null : shorter.lostAnnuities);
        expectedLosses.start(points, shorter == null ? null : shorter.expectedLosses);
        for (int date = shorter == null ? 1 : shorter.maturity + 1; date <= maturity; date++) {
            engine.setProbabilities(pool.probabilities[date]);
            for (int node = 0; node < Series.NODES; node++) {
                engine.excessLosses(Series.correlation(Series.position(node)), excess);
                addPeriod(node, dates.protectionWeights[date], dates.premiumWeights[date] / 2);
            }
        }
        protections.fit(points);
        lostAnnuities.fit(points);
        expectedLosses.fit(points);
        return true;
    }

    private void addPeriod(int node, double discount, double halfPremium) {
        double[] paid = protections.byNode[node];
        double[] lost = lostAnnuities.byNode[node];
        double[] before = expectedLosses.byNode[node];
        for (int point = 0; point < points; point++) {
            paid[point] += discount * (excess[point] - before[point]);
            lost[point] += halfPremium * (excess[point] + before[point]);
            before[point] = excess[point];
        }
    }

    /** Linear between points, the last of which counts as the largest loss. */
    private void read(Leg leg, double depth, Series out) {
        double unit = engine.unit();
        int point = Math.min(points - 2, (int) (depth / unit));
        double width = point == points - 2 ? pool.largestLoss - point * unit : unit;
        double share = Math.min(1, (depth - point * unit) / width);
        out.combine(1 - share, leg.byPoint[point], share, leg.byPoint[point + 1]);
    }
}
