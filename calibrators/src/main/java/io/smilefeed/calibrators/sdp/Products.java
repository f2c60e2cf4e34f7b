package io.smilefeed.calibrators.sdp;

import org.ejml.data.DMatrixRMaj;

/**
 * Products of the form A Bᵀ, which are most of the solver's work. Taking two rows of each at once reads each entry half
 * as often as EJML does, and writes each result once.
 */
final class Products {
    private Products() {}

    /** Writes A Bᵀ. */
    static DMatrixRMaj rowsByRows(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj product) {
        return multiply(a, b, product, false);
    }

    /** Writes the lower triangle of A Aᵀ. */
    static void gram(DMatrixRMaj a, DMatrixRMaj product) {
        multiply(a, a, product, true);
    }

    /** Writes A S Aᵀ for a symmetric S, which it may overwrite. */
    static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj s, DMatrixRMaj work, DMatrixRMaj product) {
        multiply(rowsByRows(a, s, work), a, product, true);
        for (int i = 0; i < product.numRows; i++) {
            for (int j = 0; j < i; j++) {
                product.unsafe_set(j, i, product.unsafe_get(i, j));
            }
        }
        return product;
    }

    private static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj product, boolean lowerOnly) {
        for (int i = 0; i < a.numRows; i += 2) {
            for (int j = 0; j < (lowerOnly ? i + 1 : b.numRows); j += 2) {
                // An odd last row pairs with itself.
                multiplyPairs(a, i, Math.min(i + 1, a.numRows - 1), b, j, Math.min(j + 1, b.numRows - 1), product);
            }
        }
        return product;
    }

    private static void multiplyPairs(
            DMatrixRMaj a, int i0, int i1, DMatrixRMaj b, int j0, int j1, DMatrixRMaj product) {
        int length = a.numCols;
        double[] left = a.data;
        double[] right = b.data;
        double s00 = 0;
        double s01 = 0;
        double s10 = 0;
        double s11 = 0;
        for (int k = 0; k < length; k++) {
            double a0 = left[i0 * length + k];
            double a1 = left[i1 * length + k];
            double b0 = right[j0 * length + k];
            double b1 = right[j1 * length + k];
            s00 += a0 * b0;
            s01 += a0 * b1;
            s10 += a1 * b0;
            s11 += a1 * b1;
        }
        product.unsafe_set(i0, j0, s00);
        product.unsafe_set(i0, j1, s01);
        product.unsafe_set(i1, j0, s10);
        product.unsafe_set(i1, j1, s11);
    }
}
