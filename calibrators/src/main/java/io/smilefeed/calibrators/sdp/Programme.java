package io.smilefeed.calibrators.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A semidefinite programme in a block-diagonal X and scalars s, which is built row by row.
 *
 * <pre>
 * minimise    Σ ⟨C, X⟩ + ½ tr(X L X) over the blocks, + cᵀs
 * subject to  form(X) + aᵀs = b in each row,   X ⪰ 0,   s ≥ 0</pre>
 */
public final class Programme {
    record Row(Form form, double bound) {}

    /** Rows that follow each other on one form, from {@code from} up to, but not with, {@code to}. */
    record Run(Form form, int from, int to) {
        double sum(double[] byRow) {
            double sum = 0;
            for (int row = from; row < to; row++) {
                sum += byRow[row];
            }
            return sum;
        }
    }

    record Entry(int row, double coefficient) {}

    record Scalar(double cost, List<Entry> entries) {}

    final List<Run> runs = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final List<Scalar> scalars = new ArrayList<>();
    final Map<Integer, DMatrixRMaj> curvatures = new HashMap<>();
    private final int[] sizes;
    private final DMatrixRMaj[] costs;

    public Programme(int... blockSizes) {
        sizes = blockSizes.clone();
        costs = zeroBlocks();
    }

    /** The blocks of C, which start at zero, for the caller to fill. */
    public DMatrixRMaj[] costs() {
        return costs;
    }

    /** Makes the objective quadratic in a block. L is symmetric and positive semidefinite. */
    public void setCurvature(int block, DMatrixRMaj l) {
        curvatures.put(block, l);
    }

    /** Adds the row form(X) = bound and returns its number. Rows that follow each other on one form share the work. */
    public int addEquality(Form form, double bound) {
        boolean follows = !runs.isEmpty() && runs.get(runs.size() - 1).form.equals(form);
        int from = follows ? runs.remove(runs.size() - 1).from : rows.size();
        rows.add(new Row(form, bound));
        runs.add(new Run(form, from, rows.size()));
        return rows.size() - 1;
    }

    /** Adds a row whose multiplier is at most 0, and returns its number. */
    public int addAtMost(Form form, double bound) {
        int row = addEquality(form, bound);
        addEntry(row, addScalar(0), 1);
        return row;
    }

    /** Adds a row whose multiplier is at least 0, and returns its number. */
    public int addAtLeast(Form form, double bound) {
        int row = addEquality(form, bound);
        addEntry(row, addScalar(0), -1);
        return row;
    }

    /** Adds a scalar unknown, which cannot be negative, and returns its number. */
    public int addScalar(double cost) {
        scalars.add(new Scalar(cost, new ArrayList<>()));
        return scalars.size() - 1;
    }

    /** Puts a scalar into a row's left-hand side. */
    public void addEntry(int row, int scalar, double coefficient) {
        scalars.get(scalar).entries().add(new Entry(row, coefficient));
    }

    public int rowCount() {
        return rows.size();
    }

    DMatrixRMaj[] zeroBlocks() {
        return Arrays.stream(sizes).mapToObj(n -> new DMatrixRMaj(n, n)).toArray(DMatrixRMaj[]::new);
    }

    /** The blocks of the dual slack: Z = C + (L X + X L) / 2 − Σ y A. */
    DMatrixRMaj[] dualSlack(DMatrixRMaj[] x, double[] y) {
        DMatrixRMaj[] z = Arrays.stream(costs).map(DMatrixRMaj::copy).toArray(DMatrixRMaj[]::new);
        curvatures.forEach((block, l) -> {
            CommonOps_DDRM.multAdd(0.5, l, x[block], z[block]);
            CommonOps_DDRM.multAdd(0.5, x[block], l, z[block]);
        });
        for (Run run : runs) {
            if (run.sum(y) != 0) {
                run.form.addTo(z, -run.sum(y));
            }
        }
        return z;
    }

    /** A scalar's dual slack: z = c − aᵀy. */
    double dualSlack(int scalar, double[] y) {
        double z = scalars.get(scalar).cost();
        for (Entry entry : scalars.get(scalar).entries()) {
            z -= entry.coefficient() * y[entry.row()];
        }
        return z;
    }
}
