package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;

/**
 * How the expected loss of a base tranche, E[min(L, K)], depends on every name at once. The recursion runs forward
 * and keeps the law before each name; the payoff (K − L)⁺ then runs back through the names. Where the two meet, their
 * product is what that name's default costs the tranche. Owned by one thread.
 */
public final class RecursionAdjoint {
    /** Further out than for prices, as a sensitivity is conditional on the name being about to default. */
    private static final double NO_DEFAULT = 7;

    /** A name whose conditional threshold is this far from zero, all through a block, has no density in it. */
    private static final double NO_DENSITY = 7;

    /** Once the tranche keeps less than this, worse factor values add nothing. */
    private static final double WIPED_OUT = 1e-13;

    /** The derivative to each name's default probability. */
    public final double[] byProbability;

    /** The change if that name defaults for certain. */
    public final double[] byDefault;

    private final CopulaKernel kernel = CopulaKernel.CHOSEN;
    private final LossLattice lattice;
    private final CommonFactor factor;
    private final ConditionalLosses conditional;
    private final int[] lows;
    private final int[] tapeRows;
    private final double[] costs = new double[LANES];
    private double[] losses = {};
    private double[] tape = {};
    private double[] payoff = {};
    private double[] drops = {};

    public RecursionAdjoint(int names) {
        byProbability = new double[names];
        byDefault = new double[names];
        lattice = new LossLattice(names);
        factor = new CommonFactor(names, kernel);
        conditional = new ConditionalLosses(lattice, factor, kernel);
        lows = new int[names];
        tapeRows = new int[names + 1];
    }

    /** See {@link LossEngine#setLosses}. */
    public void setLosses(double[] newLosses) {
        losses = newLosses;
        lattice.fit(losses);
        conditional.resize();
        if (payoff.length != conditional.rows.length) {
            payoff = new double[conditional.rows.length];
            drops = new double[conditional.rows.length];
        }
    }

    /** See {@link LossEngine#setProbabilities}. */
    public void setProbabilities(double[] probabilities) {
        factor.setProbabilities(probabilities);
    }

    /** Fills both arrays for a detachment below the largest loss. */
    public void differentiate(double correlation, double detachment) {
        factor.start(correlation, NO_DEFAULT);
        double untouched = factor.weightBefore();
        for (int name = 0; name < losses.length; name++) {
            byProbability[name] = 0;
            byDefault[name] = untouched * Math.min(losses[name], detachment);
        }
        int units = (int) (detachment / lattice.unit);
        double kept = detachment;
        while (kept > WIPED_OUT && factor.next()) {
            runForward(units);
            kept = runBack(detachment, units);
        }
    }

    private void runForward(int units) {
        factor.condition(0, losses.length);
        conditional.start(units);
        for (int name = 0; name < losses.length; name++) {
            int count = conditional.high - conditional.low + 1;
            lows[name] = conditional.low;
            tapeRows[name + 1] = tapeRows[name] + count;
            if (tape.length < tapeRows[name + 1] * LANES) {
                tape = Arrays.copyOf(tape, 2 * tapeRows[name + 1] * LANES);
            }
            System.arraycopy(conditional.rows, conditional.low * LANES, tape, tapeRows[name] * LANES, count * LANES);
            conditional.add(name, name);
        }
    }

    /** Returns a bound on what the tranche keeps at the block's worst factor value, even without any one name. */
    private double runBack(double detachment, int units) {
        int origin = conditional.origin;
        for (int k = 0; k <= units + origin + 1; k++) {
            Arrays.fill(
                    payoff, (origin + k) * LANES, (origin + k + 1) * LANES, Math.max(0, detachment - k * lattice.unit));
        }
        double largestCost = 0;
        for (int name = losses.length - 1; name >= 0; name--) {
            int count = tapeRows[name + 1] - tapeRows[name];
            // An earlier name's default, or its survival, shifts the law by up to its step.
            int low = Math.max(origin, lows[name] - lattice.longestStep);
            int high = Math.min(origin + units, lows[name] + count - 1 + lattice.longestStep);
            kernel.pullBack(
                    payoff, low, high, factor.probabilities, name, lattice.steps[name], lattice.spills[name], drops);
            kernel.dot(tape, tapeRows[name], drops, lows[name], count, costs);
            integrate(name);
            largestCost = Math.max(largestCost, costs[LANES - 1]);
        }
        return largestCost;
    }

    /** φ(z) ∂p(z)/∂p is a normal density in z, of mean −c √ρ and deviation √(1 − ρ). */
    private void integrate(int name) {
        double jump = 0;
        for (int lane = 0; lane < LANES; lane++) {
            jump += factor.weights[lane] * (1 - factor.probabilities[name * LANES + lane]) * costs[lane];
        }
        byDefault[name] += jump;
        double step = factor.step / factor.residual;
        double x = (factor.values[0] + factor.loading * factor.thresholds[name]) / factor.residual;
        if (x > NO_DENSITY || x + (LANES - 1) * step < -NO_DENSITY) {
            return;
        }
        double density = step * Normal.PEAK * Math.exp(-x * x / 2);
        double ratio = Math.exp(-step * (x + step / 2));
        double decay = Math.exp(-step * step);
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += density * costs[lane];
            density *= ratio;
            ratio *= decay;
        }
        byProbability[name] += sum;
    }
}
