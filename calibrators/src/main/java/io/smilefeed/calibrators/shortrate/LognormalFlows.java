package io.smilefeed.calibrators.shortrate;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * The expected positive part of a sum of lognormal flows, with its first and second derivatives:
 *
 * <pre>Σ valueᵢ exp(−αᵢ u − βᵢ v − αᵢ² / 2 − βᵢ² / 2),   αᵢ = xU Xᵢ(a) + yU Yᵢ(b),   βᵢ = xV Xᵢ(a) + yV Yᵢ(b)</pre>
 *
 * where u and v are independent standard normals. Given u, with wᵢ = valueᵢ exp(−αᵢ u − αᵢ² / 2), it is Jamshidian's
 * G = Σ wᵢ Φ(−v − βᵢ) at the v where the sum rises through 0. G is stationary in v there, so the move of v adds nothing
 * to the gradient, and −G_θv G_θvᵀ / G_vv to the Hessian.
 */
final class LognormalFlows {
    // The inputs θ.
    private static final int A = 0;
    private static final int B = 1;
    private static final int X_U = 2;
    private static final int X_V = 3;
    private static final int Y_U = 4;
    private static final int Y_V = 5;
    private static final int INPUTS = 6;

    private static final int MAX_ROOT_STEPS = 50;

    /** The price is stationary in the exercise boundary, so its error is the square of this. */
    private static final double ROOT_TOLERANCE = 1e-9;

    private final DerivativeStructure[] inputs;
    private final Flow[] flows;
    private final double[] gradient = new double[INPUTS];
    private final double[][] hessian = new double[INPUTS][INPUTS];
    private double price;
    private double boundary;

    /** One flow, and the price's derivatives to its α and β with the boundary held. */
    private static final class Flow {
        final double value;
        final Decay x;
        final Decay y;
        final double alpha;
        final double beta;

        // The gradients of α and β in θ.
        final double[] alphaBy;
        final double[] betaBy;

        /** What it pays at the last u and v. */
        double atBoundary;

        double byAlpha;
        double byBeta;
        double byAlphaAlpha;
        double byAlphaBeta;
        double byBetaBeta;

        Flow(double value, Decay x, Decay y, double[] theta) {
            this.value = value;
            this.x = x;
            this.y = y;
            alpha = theta[X_U] * x.value() + theta[Y_U] * y.value();
            beta = theta[X_V] * x.value() + theta[Y_V] * y.value();
            alphaBy = new double[] {theta[X_U] * x.slope(), theta[Y_U] * y.slope(), x.value(), 0, y.value(), 0};
            betaBy = new double[] {theta[X_V] * x.slope(), theta[Y_V] * y.slope(), 0, x.value(), 0, y.value()};
        }
    }

    /** The durations X and Y are those of the mean reversions a and b. */
    LognormalFlows(
            double[] values, Decay[] x, Decay[] y, DerivativeStructure a, DerivativeStructure b, Loadings loadings) {
        inputs = new DerivativeStructure[] {a, b, loadings.xU(), loadings.xV(), loadings.yU(), loadings.yV()};
        double[] theta =
                Arrays.stream(inputs).mapToDouble(DerivativeStructure::getValue).toArray();
        flows = new Flow[values.length];
        Arrays.setAll(flows, i -> new Flow(values[i], x[i], y[i], theta));
    }

    /** Adds one node of the quadrature over u. */
    void addNode(double u, double weight) {
        double v = findBoundary(u);
        double density = weight * Normal.pdf(v);
        double[] byThetaV = new double[INPUTS];
        double byVV = 0;
        for (Flow flow : flows) {
            double logSlope = -u - flow.alpha;
            double d = v + flow.beta;
            double paid = weight * flow.value * Math.exp(-flow.alpha * (u + flow.alpha / 2)) * Normal.cdf(-d);
            double edge = density * flow.atBoundary; // w φ(d)
            price += paid;
            flow.byAlpha += paid * logSlope;
            flow.byBeta -= edge;
            flow.byAlphaAlpha += paid * (logSlope * logSlope - 1);
            flow.byAlphaBeta -= edge * logSlope;
            flow.byBetaBeta += edge * d;
            byVV += edge * d;
            for (int j = 0; j < INPUTS; j++) {
                byThetaV[j] += edge * (d * flow.betaBy[j] - logSlope * flow.alphaBy[j]);
            }
        }
        for (int j = 0; j < INPUTS; j++) {
            for (int k = 0; k <= j; k++) {
                hessian[j][k] -= byThetaV[j] * byThetaV[k] / byVV;
            }
        }
    }

    /** The sum over the nodes, with the derivatives that the inputs carry, or NaN. Call it once. */
    DerivativeStructure price() {
        for (Flow flow : flows) {
            carryToInputs(flow);
        }
        // Taylor's series in the inputs' moves, each of which has a value of 0.
        DerivativeStructure[] moves = new DerivativeStructure[INPUTS];
        Arrays.setAll(moves, j -> inputs[j].subtract(inputs[j].getValue()));
        DerivativeStructure sum = moves[0].getFactory().constant(price);
        for (int j = 0; j < INPUTS; j++) {
            DerivativeStructure slope = sum.getFactory().constant(gradient[j]);
            for (int k = 0; k <= j && sum.getOrder() > 1; k++) {
                slope = slope.add(moves[k].multiply(k == j ? hessian[j][j] / 2 : hessian[j][k]));
            }
            sum = sum.add(slope.multiply(moves[j]));
        }
        return sum;
    }

    /** The chain rule, into the gradient and the lower triangle of the Hessian. */
    private void carryToInputs(Flow flow) {
        for (int j = 0; j < INPUTS; j++) {
            gradient[j] += flow.byAlpha * flow.alphaBy[j] + flow.byBeta * flow.betaBy[j];
            double onAlpha = flow.byAlphaAlpha * flow.alphaBy[j] + flow.byAlphaBeta * flow.betaBy[j];
            double onBeta = flow.byAlphaBeta * flow.alphaBy[j] + flow.byBetaBeta * flow.betaBy[j];
            for (int k = 0; k <= j; k++) {
                hessian[j][k] += onAlpha * flow.alphaBy[k] + onBeta * flow.betaBy[k];
            }
        }
        addBend(flow, flow.x, A, X_U, X_V);
        addBend(flow, flow.y, B, Y_U, Y_V);
    }

    /** The second derivatives of α and β themselves, in one factor's mean reversion and loadings. */
    private void addBend(Flow flow, Decay duration, int reversion, int onU, int onV) {
        double pull = flow.byAlpha * inputs[onU].getValue() + flow.byBeta * inputs[onV].getValue();
        hessian[reversion][reversion] += pull * duration.curvature();
        hessian[onU][reversion] += flow.byAlpha * duration.slope();
        hessian[onV][reversion] += flow.byBeta * duration.slope();
    }

    /** By Newton's method from the last node's, or NaN. */
    private double findBoundary(double u) {
        for (int i = 0; i < MAX_ROOT_STEPS; i++) {
            double sum = 0;
            double slope = 0;
            for (Flow flow : flows) {
                double exponent = flow.alpha * (u + flow.alpha / 2) + flow.beta * (boundary + flow.beta / 2);
                flow.atBoundary = flow.value * Math.exp(-exponent);
                sum += flow.atBoundary;
                slope -= flow.beta * flow.atBoundary;
            }
            if (!(Math.abs(sum / slope) > ROOT_TOLERANCE)) {
                return slope > 0 ? boundary : Double.NaN;
            }
            boundary -= sum / slope;
        }
        return Double.NaN;
    }
}
