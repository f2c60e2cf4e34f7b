package io.smilefeed.calibrators.caplet;

/** Gaussian elimination with partial pivoting. It skips zeros, so a banded matrix with a border costs little. */
final class Elimination {
    private Elimination() {}

    /** Replaces the first rows of b with the solution of a x = b, destroying a. Returns false if a is singular. */
    static boolean solve(double[][] a, double[][] b, int size) {
        for (int column = 0; column < size; column++) {
            int pivot = column;
            for (int row = column + 1; row < size; row++) {
                pivot = Math.abs(a[row][column]) > Math.abs(a[pivot][column]) ? row : pivot;
            }
            swap(a, column, pivot);
            swap(b, column, pivot);
            double[] top = a[column];
            if (!(Math.abs(top[column]) > 0)) {
                return false;
            }
            for (int row = column + 1; row < size; row++) {
                double[] below = a[row];
                if (below[column] != 0) {
                    double factor = -below[column] / top[column];
                    for (int k = column + 1; k < size; k++) {
                        below[k] += factor * top[k];
                    }
                    Rows.add(b[row], factor, b[column]);
                }
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int k = row + 1; k < size; k++) {
                if (a[row][k] != 0) {
                    Rows.add(b[row], -a[row][k], b[k]);
                }
            }
            for (int k = 0; k < b[row].length; k++) {
                b[row][k] /= a[row][row];
            }
        }
        return true;
    }

    private static void swap(double[][] rows, int i, int j) {
        double[] row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
    }
}
