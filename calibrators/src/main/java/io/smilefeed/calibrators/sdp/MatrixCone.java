package io.smilefeed.calibrators.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** One semidefinite block. A rank-one part v vᵀ of a form scales as (Gᵀv)(Gᵀv)ᵀ, in n² steps and not n³. */
final class MatrixCone implements Cone {
    /** What a run of rows has in this block: some rank-one parts, and their scaled sum. */
    private static final class Part {
        final Programme.Run rows;
        final List<Form.Square> squares = new ArrayList<>();
        final double[] scaled;

        Part(Programme.Run rows, int block, int length) {
            this.rows = rows;
            for (Form.Square square : rows.form().squares()) {
                if (square.block == block) {
                    squares.add(square);
                }
            }
            scaled = new double[squares.isEmpty() ? 0 : length];
        }
    }

    final Scaling scaling;
    private final int size;
    private final DMatrixRMaj cost;
    private final @Nullable DMatrixRMaj curvature;

    /** The Cholesky factor of I + Q, which is empty for a linear objective. */
    private final DMatrixRMaj hessian;

    private final Part[] parts;

    /** A row per part, times the inverse of the Hessian's factor; and those rows' products with each other. */
    private final DMatrixRMaj whitened;

    private final DMatrixRMaj gram;
    private final double[] point;
    private final double[] residual;
    private final double[] centring;
    private final double[] dx;
    private final double[] dz;
    private final double[] packed;
    private final DMatrixRMaj first;
    private final DMatrixRMaj second;
    private final DMatrixRMaj third;
    private double linearCost;
    private double quadraticCost;

    MatrixCone(Programme programme, int block) {
        cost = programme.costs()[block];
        curvature = programme.curvatures.get(block);
        size = cost.numRows;
        int length = Packed.length(size);
        scaling = new Scaling(size);
        hessian = curvature == null ? new DMatrixRMaj(0, 0) : new DMatrixRMaj(length, length);
        parts = programme.runs.stream()
                .map(run -> new Part(run, block, length))
                .filter(part -> !part.squares.isEmpty())
                .toArray(Part[]::new);
        whitened = new DMatrixRMaj(parts.length, length);
        gram = new DMatrixRMaj(parts.length, parts.length);
        point = new double[length];
        residual = new double[length];
        centring = new double[length];
        dx = new double[length];
        dz = new double[length];
        packed = new double[length];
        first = new DMatrixRMaj(size, size);
        second = new DMatrixRMaj(size, size);
        third = new DMatrixRMaj(size, size);
    }

    DMatrixRMaj x() {
        return scaling.unscale(CommonOps_DDRM.diag(scaling.lambda));
    }

    DMatrixRMaj dx() {
        return scaling.unscale(Packed.unpack(dx, first));
    }

    @Override
    public int degree() {
        return size;
    }

    @Override
    public void linearise(double[] y, double[] rowResiduals, DMatrixRMaj schur) {
        for (int i = 0, k = 0; i < size; k += size - i++) {
            point[k] = scaling.lambda[i];
        }
        Packed.pack(scaling.scale(cost, first), residual);
        linearCost = Packed.dot(residual, point);
        if (curvature != null) {
            addCurvature(curvature);
        }
        Packed.add(residual, -1, point);
        for (Part part : parts) {
            scaling.scale(part.squares, part.scaled);
        }
        addRows(y, -1, residual);
        subtract(point, rowResiduals);
        addSchur(schur);
    }

    /** Scaled, ½ tr(X L X) is ½ tr(X P X R) with P = Gᵀ L G and R = Gᵀ G. */
    private void addCurvature(DMatrixRMaj l) {
        DMatrixRMaj p = scaling.scale(l, first);
        DMatrixRMaj r = scaling.scale(CommonOps_DDRM.identity(size), second);
        Packed.kronecker(p, r, hessian);
        for (int k = 0; k < point.length; k++) {
            hessian.add(k, k, 1);
        }
        if (!Cholesky.factor(hessian)) {
            hessian.fill(Double.NaN);
        }
        CommonOps_DDRM.multCols(p, scaling.lambda);
        Packed.pack(CommonOps_DDRM.mult(p, r, third), packed);
        quadraticCost = Packed.dot(packed, point) / 2;
        Packed.add(residual, 1, packed);
    }

    private void addSchur(DMatrixRMaj schur) {
        for (int p = 0; p < parts.length; p++) {
            System.arraycopy(parts[p].scaled, 0, whitened.data, p * point.length, point.length);
        }
        if (curvature != null) {
            Cholesky.whiten(hessian, whitened);
        }
        Products.gram(whitened, gram);
        for (int p = 0; p < parts.length; p++) {
            for (int row = parts[p].rows.from(); row < parts[p].rows.to(); row++) {
                for (int q = 0; q <= p; q++) {
                    for (int column = parts[q].rows.from(); column < parts[q].rows.to(); column++) {
                        schur.data[row * schur.numCols + column] += gram.unsafe_get(p, q);
                    }
                }
            }
        }
    }

    @Override
    public double linearCost() {
        return linearCost;
    }

    @Override
    public double quadraticCost() {
        return quadraticCost;
    }

    @Override
    public double complementarity(double primalStep, double dualStep) {
        double sum = 0;
        for (int k = 0; k < point.length; k++) {
            sum += (point[k] + primalStep * dx[k]) * (point[k] + dualStep * dz[k]);
        }
        return sum;
    }

    @Override
    public double offCentre(double target) {
        double worst = 0;
        for (double lambda : scaling.lambda) {
            worst = Math.max(worst, Math.abs(lambda * lambda / target - 1));
        }
        return worst;
    }

    /** The centring term c solves (Λ c + c Λ) / 2 = target × I − Λ² − (dx dz + dz dx) / 2. */
    @Override
    public void aim(double target, boolean corrector) {
        Arrays.fill(packed, 0);
        if (corrector) {
            Packed.pack(Products.rowsByRows(Packed.unpack(dx, first), Packed.unpack(dz, second), third), packed);
        }
        double[] lambda = scaling.lambda;
        for (int i = 0, k = 0; i < size; i++) {
            for (int j = i; j < size; j++, k++) {
                centring[k] = ((i == j ? target : 0) - packed[k]) * 2 / (lambda[i] + lambda[j]) - point[k];
                packed[k] = centring[k] - residual[k];
            }
        }
        Arrays.fill(dx, 0);
        addToDirection(packed);
    }

    @Override
    public void hold() {
        Arrays.fill(centring, 0);
        Arrays.fill(dx, 0);
    }

    @Override
    public void subtractDirection(double[] byRow) {
        subtract(dx, byRow);
    }

    @Override
    public void follow(double[] dy) {
        Arrays.fill(packed, 0);
        addRows(dy, 1, packed);
        addToDirection(packed);
    }

    @Override
    public double primalReach(double limit) {
        return scaling.reach(dx, limit);
    }

    @Override
    public double dualReach(double limit) {
        return scaling.reach(dz, limit);
    }

    @Override
    public boolean advance(double primalStep, double dualStep) {
        return scaling.moveTo(
                scaling.stepped(Packed.unpack(dx, first), primalStep, first),
                scaling.stepped(Packed.unpack(dz, second), dualStep, second));
    }

    /** Adds (I + Q)⁻¹ times a vector, which it overwrites, to dx. */
    private void addToDirection(double[] force) {
        if (curvature != null) {
            Cholesky.solve(hessian, force);
        }
        for (int k = 0; k < force.length; k++) {
            dx[k] += force[k];
            dz[k] = centring[k] - dx[k];
        }
    }

    private void addRows(double[] byRow, double sign, double[] sum) {
        for (Part part : parts) {
            Packed.add(sum, sign * part.rows.sum(byRow), part.scaled);
        }
    }

    private void subtract(double[] matrix, double[] byRow) {
        for (Part part : parts) {
            double value = Packed.dot(part.scaled, matrix);
            for (int row = part.rows.from(); row < part.rows.to(); row++) {
                byRow[row] -= value;
            }
        }
    }
}
