package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import java.util.Arrays;

/** The exact law: given the common factor, names default independently, and are added to the pool one by one. */
final class RecursionEngine implements LossEngine {
    /** Below this conditional threshold, defaults are too rare to add to the loss beyond a point. */
    private static final double NO_DEFAULT = 5.5;

    /** The same where no name loses over a unit, so that it takes two defaults to pass the first point. */
    private static final double NO_SECOND_DEFAULT = 4.5;

    private final CopulaKernel kernel;
    private final LossLattice lattice;
    private final CommonFactor factor;
    private final ConditionalLosses conditional;

    /** The probabilities as the factor has them: the plain names' from the safest up, and then the others' in order. */
    private final double[] arranged;

    private int plainNames;
    private double[] losses = {};
    private double[] sums = {};
    private double expectedLoss;

    RecursionEngine(int names, CopulaKernel kernel) {
        this.kernel = kernel;
        arranged = new double[names];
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
        expectedLoss = 0;
        plainNames = 0;
        int others = 0;
        for (int name = losses.length - 1; name >= 0; name--) {
            expectedLoss += losses[name] * probabilities[name];
            if (lattice.isPlain(name)) {
                insertPlain(probabilities[name]);
            } else {
                arranged[losses.length - ++others] = probabilities[name];
            }
        }
        factor.setProbabilities(arranged);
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
        factor.start(correlation, lattice.longestStep == 1 ? NO_SECOND_DEFAULT : NO_DEFAULT);
        while (factor.next()) {
            addNames();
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

    /** An insertion sort, because the library's allocates. */
    private void insertPlain(double probability) {
        int place = plainNames++;
        for (; place > 0 && arranged[place - 1] > probability; place--) {
            arranged[place] = arranged[place - 1];
        }
        arranged[place] = probability;
    }

    /** At high correlation most names are sure to survive all through a block, or to default, and need no work. */
    private void addNames() {
        int survivors = plainNamesBelow(factor.thresholdAt(-NO_DEFAULT, LANES - 1));
        int undecided = plainNamesBelow(factor.thresholdAt(NO_DEFAULT, 0));
        factor.condition(survivors, undecided);
        factor.condition(plainNames, losses.length);
        conditional.startWithPlain(plainNames - undecided, survivors, undecided);
        for (int name = 0, place = plainNames; place < losses.length; name++) {
            if (!lattice.isPlain(name)) {
                conditional.add(name, place++);
            }
        }
    }

    private int plainNamesBelow(double threshold) {
        int found = Arrays.binarySearch(factor.thresholds, 0, plainNames, threshold);
        return found >= 0 ? found : -found - 1;
    }

    private double rowSum(int row) {
        int at = row * LANES;
        return (sums[at] + sums[at + 1] + (sums[at + 2] + sums[at + 3]))
                + (sums[at + 4] + sums[at + 5] + (sums[at + 6] + sums[at + 7]));
    }
}
