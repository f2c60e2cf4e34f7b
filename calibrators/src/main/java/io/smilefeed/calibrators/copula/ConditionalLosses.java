package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.GROUP;
import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import java.util.Arrays;

/**
 * The law of the loss given each factor value of a block, built name by name. Only the rows from {@link #low} to
 * {@link #high} hold it, so the work follows the law's width and not the pool's size.
 */
final class ConditionalLosses {
    /** A row whose unconditional probability is below this is dropped. */
    private static final double NEGLIGIBLE = 1e-13;

    double[] rows = {};

    /** The row of no loss. Those below it are room for the kernels to read. */
    int origin;

    int low;
    int high;

    private final LossLattice lattice;
    private final CommonFactor factor;
    private final CopulaKernel kernel;
    private final double[] group = new double[(GROUP + 1) * LANES];
    private int ceiling;
    private double floor;

    ConditionalLosses(LossLattice lattice, CommonFactor factor, CopulaKernel kernel) {
        this.lattice = lattice;
        this.factor = factor;
        this.kernel = kernel;
    }

    /** Makes room for the lattice as it now is. */
    void resize() {
        origin = lattice.longestStep + 1;
        int length = (2 * origin + lattice.reach + GROUP) * LANES;
        if (rows.length < length) {
            rows = new double[2 * length];
        }
    }

    /** Starts with no name, and follows losses up to a number of units only. */
    void start(int mostUnits) {
        startAt(0, mostUnits);
    }

    /** Starts with the plain names: some that are sure to default, and those between two places in the factor. */
    void startWithPlain(int defaulted, int from, int to) {
        startAt(defaulted, lattice.reach + 1);
        for (int first = from; first < to; first += GROUP) {
            int names = Math.min(GROUP, to - first);
            kernel.countDefaults(factor.probabilities, first, first + names, group);
            kernel.addGroup(rows, low, high, group);
            high += names;
            trim();
        }
        if (lattice.plainSteps > 1 && high > origin) {
            countsToUnits();
        }
    }

    /** Adds any name of the lattice, given its place in the factor. */
    void add(int name, int place) {
        int steps = lattice.steps[name];
        int reached = Math.min(ceiling, high + steps + (lattice.spills[name] > 0 ? 1 : 0));
        Arrays.fill(rows, (low - steps - 1) * LANES, low * LANES, 0);
        Arrays.fill(rows, (high + 1) * LANES, (reached + 1) * LANES, 0);
        high = reached;
        kernel.addOne(rows, low, high, factor.probabilities, place, steps, lattice.spills[name]);
        trim();
    }

    private void startAt(int certain, int mostUnits) {
        low = origin + certain;
        high = low;
        ceiling = origin + mostUnits;
        floor = NEGLIGIBLE / factor.blockWeight();
        Arrays.fill(rows, low * LANES, (low + 1) * LANES, 1);
    }

    /** Moves the row of each count of plain defaults to the row of its loss. */
    private void countsToUnits() {
        int steps = lattice.plainSteps;
        int newLow = origin + (low - origin) * steps;
        for (int row = high; row >= low; row--) {
            int moved = newLow + (row - low) * steps;
            System.arraycopy(rows, row * LANES, rows, moved * LANES, LANES);
            Arrays.fill(rows, (moved + 1) * LANES, (moved + steps) * LANES, 0);
        }
        high = newLow + (high - low) * steps;
        low = newLow;
    }

    /** The last lane has the heaviest upper tail, and the first the heaviest lower one. */
    private void trim() {
        while (high > low && high < ceiling && rows[high * LANES + LANES - 1] < floor) {
            high--;
        }
        while (low < high && rows[low * LANES] < floor) {
            low++;
        }
    }
}
