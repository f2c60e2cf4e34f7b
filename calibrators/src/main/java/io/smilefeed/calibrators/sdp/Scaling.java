package io.smilefeed.calibrators.sdp;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * A block and its dual slack, held as X = G Λ Gᵀ and Gᵀ Z G = Λ. Each step multiplies G by a well-conditioned matrix,
 * so the small eigenvalues of X and Z keep their digits to the end.
 */
final class Scaling {
    /** Halvings of the bracket around the cone's edge. A step stops at least 1% short of the edge anyway. */
    private static final int BISECTIONS = 6;

    /** A direction that leaves the cone within a step of 2⁻⁶⁰ is of no use. */
    private static final int MAX_HALVINGS = 60;

    final double[] lambda;
    private final int size;
    private final DMatrixRMaj g;
    private final DMatrixRMaj work;
    private final DMatrixRMaj product;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    private final SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);

    Scaling(int size) {
        this.size = size;
        lambda = new double[size];
        g = CommonOps_DDRM.identity(size);
        work = new DMatrixRMaj(size, size);
        product = new DMatrixRMaj(size, size);
        eigen.setComputeVectorsWithValues(true);
    }

    /**
     * Moves to a point that is given in the present coordinates, and overwrites it. With X = L Lᵀ and Lᵀ Z L = U Λ² Uᵀ,
     * G becomes G L U / √Λ.
     *
     * @return false if the point is not inside the cone
     */
    boolean moveTo(DMatrixRMaj x, DMatrixRMaj z) {
        if (!cholesky.decompose(x)) {
            return false;
        }
        CommonOps_DDRM.mult(z, x, work);
        CommonOps_DDRM.multTransA(x, work, z);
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
                work.unsafe_set(i, j, scale * vector.data[i]);
            }
        }
        CommonOps_DDRM.mult(g, x, product);
        CommonOps_DDRM.mult(product, work, g);
        return true;
    }

    /** Writes Λ + step × direction. */
    DMatrixRMaj stepped(double[] direction, double step, DMatrixRMaj point) {
        CommonOps_DDRM.scale(step, Packed.unpack(direction, point));
        for (int i = 0; i < size; i++) {
            point.data[i * size + i] += lambda[i];
        }
        return point;
    }

    /** The longest step inside the cone, up to a limit. A few Cholesky trials cost less than an eigenvalue. */
    double reach(double[] direction, double limit) {
        double outside = limit;
        double inside = limit;
        for (int i = 0; !cholesky.decompose(stepped(direction, inside, work)); i++) {
            if (i == MAX_HALVINGS) {
                return 0;
            }
            outside = inside;
            inside /= 2;
        }
        for (int i = 0; i < BISECTIONS && inside < outside; i++) {
            double middle = (inside + outside) / 2;
            if (cholesky.decompose(stepped(direction, middle, work))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    /** Writes Gᵀ v. */
    void scale(Form.Square square, double[] scaled) {
        Arrays.fill(scaled, 0);
        for (int i = 0; i < square.vector.length; i++) {
            double entry = square.vector[i];
            int row = (square.offset + i) * size;
            for (int j = 0; j < size; j++) {
                scaled[j] += entry * g.data[row + j];
            }
        }
    }

    /** Writes Gᵀ C G. */
    DMatrixRMaj scale(DMatrixRMaj cost, DMatrixRMaj scaled) {
        CommonOps_DDRM.mult(cost, g, work);
        return CommonOps_DDRM.multTransA(g, work, scaled);
    }

    /** G X Gᵀ: a primal matrix in the programme's own coordinates. */
    DMatrixRMaj unscale(DMatrixRMaj x) {
        CommonOps_DDRM.mult(g, x, work);
        CommonOps_DDRM.multTransB(work, g, product);
        double[] symmetric = new double[Packed.length(size)];
        Packed.pack(product, symmetric);
        return Packed.unpack(symmetric, new DMatrixRMaj(size, size));
    }
}
