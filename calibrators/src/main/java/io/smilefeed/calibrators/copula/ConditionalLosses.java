package io.smilefeed.calibrators.copula;

import static io.smilefeed.calibrators.copula.CopulaKernel.LANES;

import java.util.Arrays;

/**
 * The law of the loss given each factor value of a block, built name by name. Only the rows from {@link #low} to
 * {@link #high} carry probability, so the work follows the law's width and not the pool's size.
 */
final class ConditionalLosses {
    /** A row whose unconditional probability is below this is dropped. */
    private static final double NEGLIGIBLE = 1e-13;

    double[] rows = {};

    /** The row of no loss. Those below it stay zero, for the kernels to read. */
    int origin;

    int low;
    int high;

    private final LossLattice lattice;
    private final CommonFactor factor;
    private final CopulaKernel kernel;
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
        int length = (2 * origin + lattice.reach + 2) * LANES;
        if (rows.length < length) {
            rows = new double[2 * length];
        }
    }

    /** Starts with no name, and follows losses up to a number of units only. */
    void start(int mostUnits) {
        Arrays.fill(rows, low * LANES, (high + 1) * LANES, 0);
        low = origin;
        high = origin;
        ceiling = origin + mostUnits;
        floor = NEGLIGIBLE / factor.blockWeight();
        Arrays.fill(rows, origin * LANES, (origin + 1) * LANES, 1);
    }

    void addAll() {
        int names = lattice.steps.length;
        int name = 0;
        while (name < names) {
            if (name + 4 <= names && lattice.longestStep == 1 && areWholeSteps(name)) {
                high += 4;
                kernel.addFour(rows, low, high, factor.probabilities, name);
                trim();
                name += 4;
            } else {
                add(name++);
            }
        }
    }

    void add(int name) {
        high = Math.min(ceiling, high + lattice.steps[name] + (lattice.spills[name] > 0 ? 1 : 0));
        kernel.addOne(rows, low, high, factor.probabilities, name, lattice.steps[name], lattice.spills[name]);
        trim();
    }

    private boolean areWholeSteps(int name) {
        int[] steps = lattice.steps;
        return steps[name] + steps[name + 1] + steps[name + 2] + steps[name + 3] == 4;
    }

    /** The last lane has the heaviest upper tail, and the first the heaviest lower one. */
    private void trim() {
        while (high > low && high < ceiling && rows[high * LANES + LANES - 1] < floor) {
            clear(high--);
        }
        while (low < high && rows[low * LANES] < floor) {
            clear(low++);
        }
    }

    private void clear(int row) {
        for (int lane = 0; lane < LANES; lane++) {
            rows[row * LANES + lane] = 0;
        }
    }
}
