package io.smilefeed.calibrators.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.jspecify.annotations.Nullable;

/** A point inside the cones, which need not meet the rows, and the Newton equations at that point. */
final class Iterate {
    /** A warm start is the last solution, moved this far inside the cones (Skajaa, Andersen and Ye, 2013). */
    private static final double WARM_MARGIN = 1e-3;

    /** What is added to the Schur matrix's diagonal, relatively, until it factors. Refinement then undoes the error. */
    private static final double[] REGULARISATIONS = {0, 1e-15, 1e-13, 1e-11, 1e-9};

    private static final int MAX_REFINEMENTS = 6;

    /** A direction that misses the rows by less than this needs no refinement. */
    private static final double NEGLIGIBLE_MISS = 1e-13;

    final List<Cone> cones = new ArrayList<>();
    final List<MatrixCone> blocks = new ArrayList<>();
    final ScalarCone scalars;
    final double[] y;
    final double[] bounds;
    final double[] rowResiduals;
    final double costNorm;
    private final double[] dy;
    private final DMatrixRMaj schur;
    private final DMatrixRMaj factor;

    /** The norm of the dual residual. The equations are linear, so each step takes its own share off. */
    double dualResidual;

    private boolean inside = true;

    /** Starts near the last solution; or with none, at this multiple of the identity times the size of the data. */
    Iterate(Programme programme, @Nullable Solution last, double coldScale) {
        int rows = programme.rowCount();
        bounds = programme.rows.stream().mapToDouble(Programme.Row::bound).toArray();
        y = last == null ? new double[rows] : last.multipliers.clone();
        dy = new double[rows];
        rowResiduals = new double[rows];
        schur = new DMatrixRMaj(rows, rows);
        factor = new DMatrixRMaj(rows, rows);
        costNorm = Math.sqrt(Arrays.stream(programme.costs())
                        .mapToDouble(Iterate::squaredNorm)
                        .sum()
                + programme.scalars.stream()
                        .mapToDouble(s -> s.cost() * s.cost())
                        .sum());
        double primalMargin = last == null ? coldScale * Math.max(1, largest(bounds)) : WARM_MARGIN;
        double dualMargin = last == null ? coldScale * Math.max(1, costNorm) : WARM_MARGIN * Math.max(1, largest(y));

        DMatrixRMaj[] x = shifted(last == null ? programme.zeroBlocks() : last.blocks, primalMargin);
        DMatrixRMaj[] z = shifted(last == null ? programme.zeroBlocks() : last.dualBlocks, dualMargin);
        DMatrixRMaj[] wanted = programme.dualSlack(x, y);
        double squares = 0;
        for (int block = 0; block < x.length; block++) {
            squares += squaredNorm(CommonOps_DDRM.subtract(wanted[block], z[block], wanted[block]));
            blocks.add(new MatrixCone(programme, block));
            inside &= blocks.get(block).scaling.moveTo(x[block], z[block]);
        }
        double[] values = new double[programme.scalars.size()];
        double[] slacks = new double[values.length];
        for (int s = 0; s < values.length; s++) {
            double slack = programme.dualSlack(s, y);
            values[s] = primalMargin + (last == null ? 0 : last.scalars[s]);
            slacks[s] = dualMargin + (last == null ? 0 : Math.max(0, slack));
            squares += (slack - slacks[s]) * (slack - slacks[s]);
        }
        dualResidual = Math.sqrt(squares);
        scalars = new ScalarCone(programme, values, slacks);
        cones.addAll(blocks);
        cones.add(scalars);
    }

    /** Sets up the Newton equations, and says whether rounding still allows that. */
    boolean linearise() {
        if (!inside) {
            return false;
        }
        System.arraycopy(bounds, 0, rowResiduals, 0, bounds.length);
        schur.zero();
        cones.forEach(cone -> cone.linearise(y, rowResiduals, schur));
        for (double regularisation : REGULARISATIONS) {
            factor.setTo(schur);
            for (int row = 0; row < y.length; row++) {
                factor.add(row, row, regularisation * schur.get(row, row));
            }
            if (Cholesky.factor(factor)) {
                return Double.isFinite(CommonOps_DDRM.trace(factor));
            }
        }
        return false;
    }

    /** Completes the direction that the cones have started, so that it changes the rows by the given amounts. */
    void solve(double[] rowChanges, boolean refined) {
        Arrays.fill(dy, 0);
        double lastMiss = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass <= (refined ? MAX_REFINEMENTS : 0); pass++) {
            double[] miss = rowChanges.clone();
            cones.forEach(cone -> cone.subtractDirection(miss));
            double size = largest(miss);
            if (pass > 0 && (size < NEGLIGIBLE_MISS || size > lastMiss / 2)) {
                return;
            }
            lastMiss = size;
            Cholesky.solve(factor, miss);
            cones.forEach(cone -> cone.follow(miss));
            Packed.add(dy, 1, miss);
        }
    }

    void advance(double primalStep, double dualStep) {
        for (Cone cone : cones) {
            inside &= cone.advance(primalStep, dualStep);
        }
        Packed.add(y, dualStep, dy);
        dualResidual *= 1 - dualStep;
    }

    double sum(ToDoubleFunction<Cone> part) {
        double sum = 0;
        for (Cone cone : cones) {
            sum += part.applyAsDouble(cone);
        }
        return sum;
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    private static double squaredNorm(DMatrixRMaj matrix) {
        double norm = NormOps_DDRM.fastNormF(matrix);
        return norm * norm;
    }

    private static DMatrixRMaj[] shifted(DMatrixRMaj[] blocks, double margin) {
        return Arrays.stream(blocks)
                .map(block -> CommonOps_DDRM.add(block, margin, CommonOps_DDRM.identity(block.numRows), null))
                .toArray(DMatrixRMaj[]::new);
    }
}
