package io.smilefeed.calibrators.curve;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of each node's log discount factor to each quote behind a curve. By the implicit function theorem,
 * a move in the discount curve acts as the opposite move in the par rates that it would have caused.
 */
final class QuoteGradients {
    private final List<Pillar> pillars;
    private final int[] firstQuoteOfPillar;
    private final CurveJacobian jacobian;
    private final @Nullable Curve discountCurve;
    private final double[][] byNode;
    private final double[] rateByDiscountQuote;
    private boolean includesDiscounting;

    QuoteGradients(List<Pillar> pillars, int discountQuotes, CurveJacobian jacobian, @Nullable Curve discountCurve) {
        this.pillars = pillars;
        this.jacobian = jacobian;
        this.discountCurve = discountCurve;
        firstQuoteOfPillar = new int[pillars.size()];
        int quotes = discountQuotes;
        for (int k = 0; k < pillars.size(); k++) {
            firstQuoteOfPillar[k] = quotes;
            quotes += pillars.get(k).quotes().size();
        }
        byNode = new double[pillars.size() + 1][quotes];
        rateByDiscountQuote = new double[discountQuotes];
    }

    static void add(double[] sum, double scale, double[] term) {
        for (int i = 0; i < term.length; i++) {
            sum[i] += scale * term[i];
        }
    }

    double[] ofNode(int node) {
        return byNode[node];
    }

    /** Fills the derivatives to the curve's own quotes. */
    void update(int[] pillarOfNode, int size) {
        includesDiscounting = false;
        for (int node = 1; node <= size; node++) {
            Arrays.fill(byNode[node], 0);
        }
        for (int instrument = 1; instrument <= size; instrument++) {
            List<Double> weights = pillars.get(pillarOfNode[instrument]).weights();
            for (int i = 0; i < weights.size(); i++) {
                int quote = firstQuoteOfPillar[pillarOfNode[instrument]] + i;
                double weight = weights.get(i);
                for (int node = 1; node <= size; node++) {
                    byNode[node][quote] = weight * jacobian.at(node, instrument);
                }
            }
        }
    }

    /** Fills the derivatives to the discount curve's quotes, once per update. Only the slow lane needs them. */
    void includeDiscounting(SwapLegs[] legsByNode, int size) {
        if (includesDiscounting || discountCurve == null) {
            return;
        }
        includesDiscounting = true;
        for (int instrument = 1; instrument <= size; instrument++) {
            double[] byDiscountNode = discountCurve.clearedNodeGradient();
            legsByNode[instrument].addDiscountGradient(byDiscountNode);
            Arrays.fill(rateByDiscountQuote, 0);
            discountCurve.carryToQuotes(byDiscountNode, 1, rateByDiscountQuote);
            for (int node = 1; node <= size; node++) {
                add(byNode[node], -jacobian.at(node, instrument), rateByDiscountQuote);
            }
        }
    }
}
