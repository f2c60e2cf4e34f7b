package io.smilefeed.calibrators.sdp;

import org.ejml.data.DMatrixRMaj;

/** Symmetric matrices as vectors: the upper triangle by rows, times √2 off the diagonal, so that ⟨A, B⟩ = a · b. */
final class Packed {
    private static final double ROOT_TWO = Math.sqrt(2);

    private Packed() {}

    static int length(int size) {
        return size * (size + 1) / 2;
    }

    /** Packs the symmetric part of a matrix. */
    static void pack(DMatrixRMaj matrix, double[] packed) {
        int n = matrix.numRows;
        double[] data = matrix.data;
        for (int i = 0, k = 0; i < n; i++) {
            packed[k++] = data[i * n + i];
            for (int j = i + 1; j < n; j++) {
                packed[k++] = (data[i * n + j] + data[j * n + i]) * (ROOT_TWO / 2);
            }
        }
    }

    static DMatrixRMaj unpack(double[] packed, DMatrixRMaj matrix) {
        int n = matrix.numRows;
        double[] data = matrix.data;
        for (int i = 0, k = 0; i < n; i++) {
            data[i * n + i] = packed[k++];
            for (int j = i + 1; j < n; j++) {
                double entry = packed[k++] * (ROOT_TWO / 2);
                data[i * n + j] = entry;
                data[j * n + i] = entry;
            }
        }
        return matrix;
    }

    /** Adds Σ weight × u uᵀ over four vectors, which share the cost of the short loops. */
    static void addFourSquares(double[] packed, double[] weights, double[][] u) {
        double[] u0 = u[0];
        double[] u1 = u[1];
        double[] u2 = u[2];
        double[] u3 = u[3];
        for (int i = 0, k = 0; i < u0.length; i++) {
            double a0 = weights[0] * u0[i];
            double a1 = weights[1] * u1[i];
            double a2 = weights[2] * u2[i];
            double a3 = weights[3] * u3[i];
            packed[k++] += a0 * u0[i] + a1 * u1[i] + (a2 * u2[i] + a3 * u3[i]);
            for (int j = i + 1; j < u0.length; j++) {
                packed[k++] += ROOT_TWO * (a0 * u0[j] + a1 * u1[j] + (a2 * u2[j] + a3 * u3[j]));
            }
        }
    }

    static void add(double[] sum, double scale, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * term[i];
        }
    }

    /** Four running sums, because one would make each addition wait for the last. */
    static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Writes the lower triangle of the map X → (P X R + R X P) / 2, as a matrix on packed vectors. */
    static void kronecker(DMatrixRMaj p, DMatrixRMaj r, DMatrixRMaj map) {
        int n = p.numRows;
        for (int i = 0, row = 0; i < n; i++) {
            for (int j = i; j < n; j++, row++) {
                int at = row * map.numCols;
                double scale = i == j ? 0.25 : 0.25 * ROOT_TWO;
                for (int k = 0; k <= i; k++) {
                    for (int l = k; l < n; l++) {
                        map.data[at++] = (k == l ? scale : scale * ROOT_TWO)
                                * (p.unsafe_get(i, k) * r.unsafe_get(j, l)
                                        + p.unsafe_get(j, l) * r.unsafe_get(i, k)
                                        + p.unsafe_get(i, l) * r.unsafe_get(j, k)
                                        + p.unsafe_get(j, k) * r.unsafe_get(i, l));
                    }
                }
            }
        }
    }
}
