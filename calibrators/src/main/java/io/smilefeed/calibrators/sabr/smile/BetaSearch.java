package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.Jet.BETA;
import static io.smilefeed.calibrators.sabr.smile.Jet.FORWARD;
import static io.smilefeed.calibrators.sabr.smile.Jet.LEVEL;
import static io.smilefeed.calibrators.sabr.smile.Jet.SKEW;
import static io.smilefeed.calibrators.sabr.smile.Jet.WINGS;

/**
 * Finds a smile's beta as M'rad does (4.4), by scanning it with the other parameters refitted, and then refines it by
 * Newton's method. Beta and rho both tilt a smile, so the best misfit S(beta) can be nearly level, and its minimum would
 * jump with the smallest tick. We therefore minimise
 *
 * <pre>cost = S + pull beta^2 (S + noise),</pre>
 *
 * which curves upwards where S does not. The search never starts from the last beta, so the quotes alone decide.
 */
final class BetaSearch {
    private static final int SCAN_STEPS = 5;

    /** The error per quote, in basis points, below which a better fit is no reason to move beta. */
    private static final double NOISE = 0.1;

    /** Beta is loose if a tick of one unit in one quote may move it further than this. */
    private static final double LOOSE_MOVE = 0.1;

    private static final double SETTLED = 1e-9;
    private static final int MAX_ITERATIONS = 50;

    private final SmileSolver fit;
    private final FitRisk risk;
    private final QuotedSmile quoted;
    private final double pull;
    private final double[] volByBeta;
    // At each step of the scan, the cost, and the cost's derivative to each quote.
    private final double[] costs = new double[SCAN_STEPS + 1];
    private final double[][] costByQuote;
    private final double[] bestByQuote;

    private double slope;
    private double curvature;

    BetaSearch(SmileSolver fit, FitRisk risk, double pull) {
        this.fit = fit;
        this.risk = risk;
        this.quoted = fit.misfit.quoted;
        this.pull = pull;
        this.volByBeta = new double[quoted.vols.length];
        this.costByQuote = new double[SCAN_STEPS + 1][quoted.vols.length];
        this.bestByQuote = new double[quoted.vols.length];
    }

    /** Leaves the fit at the best beta, and says whether there is one. */
    boolean search() {
        double beta = scan();
        if (Double.isNaN(beta)) {
            return false;
        }
        double low = Math.max(0, beta - 1.0 / SCAN_STEPS);
        double high = Math.min(1, beta + 1.0 / SCAN_STEPS);
        double good = beta;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double next = Double.NaN;
            boolean downhillIsBelow = beta > good;
            if (fit.fit(beta)) {
                good = beta;
                differentiate();
                downhillIsBelow = slope > 0;
                next = curvature > 0 ? beta - slope / curvature : Double.NaN;
            }
            low = downhillIsBelow ? low : beta;
            high = downhillIsBelow ? beta : high;
            if (Math.abs(next - beta) < SETTLED || high - low < SETTLED) {
                break;
            }
            beta = next > low && next < high ? next : (low + high) / 2;
        }
        return fit.fit(good);
    }

    /** The misfit as a jet at the fit, which also sets the slope and the curvature of the cost in beta. */
    Jet differentiate() {
        double beta = fit.misfit.beta;
        fit.misfit.jets.start(fit.point, beta, true);
        Jet value = fit.misfit.jets.misfit(volByBeta);
        double stiffness = 2 * pull * (value.value + noise());
        slope = value.by(BETA) * scale() + stiffness * beta;
        curvature = slopeBy(value, BETA) * scale() + 4 * pull * beta * value.by(BETA) + stiffness;
        return value;
    }

    /** Writes beta's derivative to each quote, after {@link #differentiate}. */
    void byQuote(Jet value, double[] byQuote) {
        risk.byQuote(value.by(BETA, LEVEL), value.by(BETA, SKEW), value.by(BETA, WINGS), byQuote);
        for (int k = 0; k < quoted.count; k++) {
            byQuote[k] = move(byQuote[k] - risk.pushes[k] * volByBeta[k], misfitBy(k));
        }
    }

    /** Beta's derivative to the forward, after {@link #differentiate}. */
    double byForward(Jet value) {
        return move(slopeBy(value, FORWARD), value.by(FORWARD));
    }

    /**
     * Whether, to first order, a tick of one unit in one quote would make a distant beta of the scan cost less than the
     * one found. That covers a level cost, a second minimum, and a beta that is about to leave its bound.
     */
    boolean isLoose() {
        double cost = cost(bestByQuote);
        for (int i = 0; i <= SCAN_STEPS; i++) {
            boolean distant = Math.abs((double) i / SCAN_STEPS - fit.misfit.beta) > LOOSE_MOVE;
            for (int k = 0; distant && k < quoted.count; k++) {
                if (costs[i] - cost < quoted.unit() * Math.abs(costByQuote[i][k] - bestByQuote[k])) {
                    return true;
                }
            }
        }
        return false;
    }

    private double scan() {
        fit.forget();
        double best = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= SCAN_STEPS; i++) {
            double beta = (double) i / SCAN_STEPS;
            costs[i] = fit.fit(beta) ? cost(costByQuote[i]) : Double.POSITIVE_INFINITY;
            best = costs[i] < least ? beta : best;
            least = Math.min(costs[i], least);
        }
        return best;
    }

    /** The cost of the fit as it stands. It also writes its derivative to each quote. */
    private double cost(double[] byQuote) {
        for (int k = 0; k < quoted.count; k++) {
            byQuote[k] = scale() * misfitBy(k);
        }
        return scale() * fit.value + (scale() - 1) * noise();
    }

    /** The derivative of S to a quote. The fit is at a minimum, so only a level that follows the quote adds to it. */
    private double misfitBy(int k) {
        double error = fit.misfit.vols[k] - quoted.vols[k];
        double direct = error * (quoted.weightByVol[k] * error / 2 - quoted.weights[k]);
        return k == fit.anchor() ? direct + fit.anchorShare() * fit.levelGradient() : direct;
    }

    /** The derivative of S'(beta) to a variable, with the fit following. */
    private double slopeBy(Jet value, int variable) {
        return value.by(BETA, variable)
                + risk.response(value.by(BETA, LEVEL), value.by(BETA, SKEW), value.by(BETA, WINGS), value, variable);
    }

    /** How far beta moves when S' and S do. At 0 or 1 it is held. */
    private double move(double slopeMove, double valueMove) {
        double beta = fit.misfit.beta;
        boolean free = beta > 0 && beta < 1 && curvature > 0;
        return free ? -(slopeMove * scale() + 2 * pull * beta * valueMove) / curvature : 0;
    }

    private double scale() {
        return 1 + pull * fit.misfit.beta * fit.misfit.beta;
    }

    private double noise() {
        double error = NOISE * quoted.unit();
        return quoted.count * error * error / 2;
    }
}
