package io.smilefeed.calibrators.sdp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/** The factor L of A = L Lᵀ. Two rows and two columns at a time keep four sums going, where EJML waits on one. */
final class Cholesky {
    private Cholesky() {}

    /** Replaces a matrix, whose lower triangle it reads, by its factor. Says whether it was positive definite. */
    static boolean factor(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        double[] l = matrix.data;
        for (int i = 0; i < n; i += 2) {
            int upper = i * n;
            int lower = Math.min(i + 1, n - 1) * n;
            substitute(matrix, l, upper, lower, i);
            double first = l[upper + i];
            double between = l[lower + i];
            double second = i + 1 < n ? l[lower + i + 1] : 0;
            for (int k = 0; k < i; k++) {
                first -= l[upper + k] * l[upper + k];
                between -= l[upper + k] * l[lower + k];
                second -= l[lower + k] * l[lower + k];
            }
            if (!(first > 0) || (i + 1 < n && !(second > between * between / first))) {
                return false;
            }
            l[upper + i] = Math.sqrt(first);
            Arrays.fill(l, upper + i + 1, upper + n, 0);
            if (i + 1 < n) {
                l[lower + i] = between / l[upper + i];
                l[lower + i + 1] = Math.sqrt(second - between * between / first);
                Arrays.fill(l, lower + i + 2, lower + n, 0);
            }
        }
        return true;
    }

    /** Replaces b by A⁻¹ b. */
    static void solve(DMatrixRMaj factor, double[] b) {
        TriangularSolver_DDRM.solveL(factor.data, b, b.length);
        // Row by row, which is the order of the memory and has no sum to wait for.
        for (int i = b.length - 1; i >= 0; i--) {
            int row = i * b.length;
            double x = b[i] / factor.data[row + i];
            b[i] = x;
            for (int k = 0; k < i; k++) {
                b[k] -= x * factor.data[row + k];
            }
        }
    }

    /** Replaces each row b of a matrix by L⁻¹ b. */
    static void whiten(DMatrixRMaj factor, DMatrixRMaj rows) {
        int n = rows.numCols;
        for (int i = 0; i < rows.numRows; i += 2) {
            substitute(factor, rows.data, i * n, Math.min(i + 1, rows.numRows - 1) * n, n);
        }
    }

    /** bⱼ = (bⱼ − Σ Lⱼₖ bₖ over k below j) / Lⱼⱼ, for the first entries of two rows of b, which may be the same row. */
    private static void substitute(DMatrixRMaj factor, double[] b, int b0, int b1, int entries) {
        double[] l = factor.data;
        for (int j = 0; j < entries; j += 2) {
            int next = Math.min(j + 1, entries - 1);
            int l0 = j * factor.numCols;
            int l1 = next * factor.numCols;
            double s00 = b[b0 + j];
            double s01 = b[b0 + next];
            double s10 = b[b1 + j];
            double s11 = b[b1 + next];
            for (int k = 0; k < j; k++) {
                s00 -= b[b0 + k] * l[l0 + k];
                s01 -= b[b0 + k] * l[l1 + k];
                s10 -= b[b1 + k] * l[l0 + k];
                s11 -= b[b1 + k] * l[l1 + k];
            }
            s00 /= l[l0 + j];
            s10 /= l[l0 + j];
            b[b0 + next] = (s01 - s00 * l[l1 + j]) / l[l1 + next];
            b[b1 + next] = (s11 - s10 * l[l1 + j]) / l[l1 + next];
            // Written last, because an odd last entry pairs with itself.
            b[b0 + j] = s00;
            b[b1 + j] = s10;
        }
    }
}
