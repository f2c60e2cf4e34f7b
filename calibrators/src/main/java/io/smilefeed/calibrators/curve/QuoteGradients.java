package io.smilefeed.calibrators.curve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of each node's log discount factor to each quote behind a curve. By the implicit function theorem,
 * a move in the discount curve acts as the opposite move in the par rates that it would have caused.
 */
final class QuoteGradients {
    private final Instruments instruments;
    private final CurveJacobian jacobian;
    private final @Nullable Curve discountCurve;
    // By quote of the curve's own: its pillar, and its weight in that pillar's par rate.
    private final int[] pillars;
    private final double[] weights;
    /** By pillar, its node, or 0 if it has none. The Jacobian's column 0 is all zeros. */
    private final int[] nodes;

    private final double[][] byNode;
    private final double[] rateByDiscountQuote;
    private boolean includesDiscounting;

    QuoteGradients(Instruments instruments, CurveJacobian jacobian, @Nullable Curve discountCurve) {
        this.instruments = instruments;
        this.jacobian = jacobian;
        this.discountCurve = discountCurve;
        pillars = IntStream.range(0, instruments.size())
                .flatMap(k -> instruments.pillars.get(k).quotes().stream().mapToInt(quote -> k))
                .toArray();
        weights = instruments.pillars.stream()
                .flatMap(pillar -> pillar.weights().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        nodes = new int[instruments.size()];
        rateByDiscountQuote =
                new double[discountCurve == null ? 0 : discountCurve.quotes().size()];
        byNode = new double[instruments.size() + 1][rateByDiscountQuote.length + weights.length];
    }

    /** Fills the derivatives to the curve's own quotes. */
    void update() {
        includesDiscounting = false;
        Arrays.fill(nodes, 0);
        for (int node = 1; node <= instruments.nodeCount(); node++) {
            nodes[instruments.pillarOf(node)] = node;
        }
        for (int node = 1; node <= instruments.nodeCount(); node++) {
            double[] byRate = jacobian.ofNode(node);
            double[] byQuote = byNode[node];
            for (int own = 0; own < weights.length; own++) {
                byQuote[rateByDiscountQuote.length + own] = weights[own] * byRate[nodes[pillars[own]]];
            }
        }
    }

    /** A node's derivative to each quote. The discount curve's share holds only when it is asked for. */
    double[] ofNode(int node, boolean throughDiscounting) {
        if (throughDiscounting && !includesDiscounting && discountCurve != null) {
            includeDiscounting(discountCurve);
        }
        return byNode[node];
    }

    /** Adds {@code scale} times the derivatives to the quotes of something whose derivatives to the nodes are given. */
    void carry(double[] toNodes, double scale, double[] byQuote) {
        for (int node = 1; node <= instruments.nodeCount(); node++) {
            if (toNodes[node] != 0) {
                add(byQuote, scale * toNodes[node], ofNode(node, true));
            }
        }
    }

    private void includeDiscounting(Curve discount) {
        includesDiscounting = true;
        int size = instruments.nodeCount();
        for (int node = 1; node <= size; node++) {
            Arrays.fill(byNode[node], 0, rateByDiscountQuote.length, 0);
        }
        for (int instrument = 1; instrument <= size; instrument++) {
            double[] byDiscountNode = discount.clearedNodeGradient();
            instruments.legs(instruments.pillarOf(instrument)).addRateByDiscount(byDiscountNode);
            Arrays.fill(rateByDiscountQuote, 0);
            discount.gradients.carry(byDiscountNode, 1, rateByDiscountQuote);
            for (int node = 1; node <= size; node++) {
                add(byNode[node], -jacobian.ofNode(node)[instrument], rateByDiscountQuote);
            }
        }
    }

    private static void add(double[] sum, double scale, double[] term) {
        for (int i = 0; i < term.length; i++) {
            sum[i] += scale * term[i];
        }
    }
}
