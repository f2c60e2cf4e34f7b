package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import java.util.Arrays;

/** The exact law: given the common factor, names default independently, and are added to the pool one by one. */
final class RecursionEngine implements LossEngine {
    /** Below this conditional threshold, defaults are too rare to add to the loss beyond a point. */
    private static final double NO_DEFAULT = 5.5;

    private final CopulaKernel kernel;
    private final LossLattice lattice;
    private final CommonFactor factor;
    private final ConditionalLosses conditional;
    private double[] losses = {};
    private double[] sums = {};
    private double expectedLoss;

    RecursionEngine(int names, CopulaKernel kernel) {
        this.kernel = kernel;
        lattice = new LossLattice(names);
        factor = new CommonFactor(names, kernel);
        conditional = new ConditionalLosses(lattice, factor, kernel);
    }

    @Override
    public void setLosses(double[] newLosses) {
        losses = newLosses;
        lattice.fit(losses);
        conditional.resize();
        if (sums.length != conditional.rows.length) {
            sums = new double[conditional.rows.length];
        }
    }

    @Override
    public void setProbabilities(double[] probabilities) {
        factor.setProbabilities(probabilities);
        expectedLoss = 0;
        for (int name = 0; name < losses.length; name++) {
            expectedLoss += losses[name] * probabilities[name];
        }
    }

    @Override
    public double unit() {
        return lattice.unit;
    }

    @Override
    public int points() {
        return lattice.points();
    }

    @Override
    public void excessLosses(double correlation, double[] out) {
        factor.start(correlation, NO_DEFAULT);
        while (factor.next()) {
            conditional.start(lattice.reach + 1);
            conditional.addAll();
            kernel.accumulate(conditional.rows, conditional.low, conditional.high, factor.weights, sums);
        }
        // E[(L − K)⁺] grows by a unit times P(L > K) at each step down.
        int points = points();
        double wipeOut = factor.weightAfter();
        double beyond = 0;
        double excess = 0;
        for (int k = lattice.reach; k > 0; k--) {
            if (k < points - 1) {
                out[k] = excess + wipeOut * (lattice.largestLoss - k * lattice.unit);
            }
            beyond += rowSum(conditional.origin + k);
            excess += beyond * lattice.unit;
        }
        Arrays.fill(sums, 0, (conditional.origin + lattice.reach + 1) * LANES, 0);
        out[0] = expectedLoss;
        out[points - 1] = 0;
    }

    private double rowSum(int row) {
        int at = row * LANES;
        return (sums[at] + sums[at + 1] + (sums[at + 2] + sums[at + 3]))
                + (sums[at + 4] + sums[at + 5] + (sums[at + 6] + sums[at + 7]));
    }
}
