package io.smilefeed.calibrators.sdp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * A block and its dual slack, held as X = G Λ Gᵀ and Gᵀ Z G = Λ. Each step multiplies G by a well-conditioned matrix,
 * so the small eigenvalues of X and Z keep their digits to the end.
 */
final class Scaling {
    /** A trial step that leaves the cone is cut by 1%, and then by twice as much each time, up to 20%. */
    private static final double FIRST_CUT = 0.01;

    private static final double LARGEST_CUT = 0.2;

    /** A direction that leaves the cone within a step this short is of no use. */
    private static final double LEAST_STEP = 1e-15;

    final double[] lambda;
    private final int size;
    private final DMatrixRMaj g;
    private final DMatrixRMaj work;
    private final DMatrixRMaj product;
    private final double[][] vectors;
    private final double[] weights = new double[4];
    private final SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);

    Scaling(int size) {
        this.size = size;
        lambda = new double[size];
        g = CommonOps_DDRM.identity(size);
        work = new DMatrixRMaj(size, size);
        product = new DMatrixRMaj(size, size);
        vectors = new double[weights.length][size];
        eigen.setComputeVectorsWithValues(true);
    }

    /**
     * Moves to a point that is given in the present coordinates, and overwrites it. With X = L Lᵀ and Lᵀ Z L = U Λ² Uᵀ,
     * G becomes G L U / √Λ.
     *
     * @return false if the point is not inside the cone
     */
    boolean moveTo(DMatrixRMaj x, DMatrixRMaj z) {
        if (!Cholesky.factor(x)) {
            return false;
        }
        Products.sandwich(CommonOps_DDRM.transpose(x, product), z, work, z);
        if (!eigen.decompose(z)) {
            return false;
        }
        for (int j = 0; j < size; j++) {
            lambda[j] = Math.sqrt(eigen.getEigenvalue(j).real);
            if (!(lambda[j] > 0)) {
                return false;
            }
            double scale = 1 / Math.sqrt(lambda[j]);
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(j));
            for (int i = 0; i < size; i++) {
                work.unsafe_set(j, i, scale * vector.data[i]);
            }
        }
        Products.rowsByRows(work, x, product);
        Products.rowsByRows(g, product, work);
        g.setTo(work);
        return true;
    }

    /** Writes Λ + step × direction. */
    DMatrixRMaj stepped(DMatrixRMaj direction, double step, DMatrixRMaj point) {
        CommonOps_DDRM.scale(step, direction, point);
        for (int i = 0; i < size; i++) {
            point.data[i * size + i] += lambda[i];
        }
        return point;
    }

    /**
     * Nearly the longest step inside the cone, up to a limit. The diagonal bounds it closely, and a few Cholesky trials
     * from there cost less than an eigenvalue.
     */
    double reach(double[] direction, double limit) {
        Packed.unpack(direction, product);
        double step = limit;
        for (int i = 0; i < size; i++) {
            double slope = product.unsafe_get(i, i);
            step = slope < 0 ? Math.min(step, -lambda[i] / slope) : step;
        }
        for (double cut = FIRST_CUT; step > LEAST_STEP; cut = Math.min(LARGEST_CUT, 2 * cut)) {
            if (Cholesky.factor(stepped(product, step, work))) {
                return step;
            }
            step *= 1 - cut;
        }
        return 0;
    }

    /** Writes Σ weight × (Gᵀv)(Gᵀv)ᵀ, packed. */
    void scale(List<Form.Square> squares, double[] scaled) {
        Arrays.fill(scaled, 0);
        for (int first = 0; first < squares.size(); first += weights.length) {
            Arrays.fill(weights, 0);
            for (int i = 0; i < weights.length && first + i < squares.size(); i++) {
                weights[i] = squares.get(first + i).weight;
                transform(squares.get(first + i), vectors[i]);
            }
            Packed.addFourSquares(scaled, weights, vectors);
        }
    }

    /** Writes Gᵀ C G. */
    DMatrixRMaj scale(DMatrixRMaj cost, DMatrixRMaj scaled) {
        return Products.sandwich(CommonOps_DDRM.transpose(g, product), cost, work, scaled);
    }

    /** G X Gᵀ: a primal matrix in the programme's own coordinates. */
    DMatrixRMaj unscale(DMatrixRMaj x) {
        return Products.sandwich(g, x, work, new DMatrixRMaj(size, size));
    }

    /** Writes Gᵀ v, from two rows of G at a time. */
    private void transform(Form.Square square, double[] scaled) {
        double[] v = square.vector;
        double[] rows = g.data;
        int odd = v.length % 2;
        double lone = odd * v[0];
        for (int j = 0; j < size; j++) {
            scaled[j] = lone * rows[square.offset * size + j];
        }
        for (int i = odd; i < v.length; i += 2) {
            int row = (square.offset + i) * size;
            double upper = v[i];
            double lower = v[i + 1];
            for (int j = 0; j < size; j++) {
                scaled[j] += upper * rows[row + j] + lower * rows[row + size + j];
            }
        }
    }
}
