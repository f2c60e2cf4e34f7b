package io.smilefeed.calibrators.sabr.caplet;

import java.util.Arrays;

/** A small square system, factored in place by Gaussian elimination with partial pivoting. It allocates nothing. */
final class LinearSystem {
    private final double[][] rows;
    private final int[] pivots;
    private int size;

    LinearSystem(int capacity) {
        rows = new double[capacity][capacity];
        pivots = new int[capacity];
    }

    double[] clearedRow(int row) {
        Arrays.fill(rows[row], 0);
        return rows[row];
    }

    /** Factors the leading rows and columns, and says whether they are regular. */
    boolean factor(int leading) {
        size = leading;
        for (int k = 0; k < size; k++) {
            pivots[k] = k;
            for (int i = k + 1; i < size; i++) {
                pivots[k] = Math.abs(rows[i][k]) > Math.abs(rows[pivots[k]][k]) ? i : pivots[k];
            }
            swap(rows, k, pivots[k]);
            if (!(Math.abs(rows[k][k]) > 0)) {
                return false;
            }
            for (int i = k + 1; i < size; i++) {
                rows[i][k] /= rows[k][k];
                subtract(rows[i], rows[i][k], rows[k], k + 1);
            }
        }
        return true;
    }

    /** Solves in place for a matrix of right-hand sides, given by rows. */
    void solve(double[][] sides) {
        for (int k = 0; k < size; k++) {
            swap(sides, k, pivots[k]);
        }
        for (int i = 1; i < size; i++) {
            for (int k = 0; k < i; k++) {
                subtract(sides[i], rows[i][k], sides[k], 0);
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                subtract(sides[i], rows[i][k], sides[k], 0);
            }
            for (int j = 0; j < sides[i].length; j++) {
                sides[i][j] /= rows[i][i];
            }
        }
    }

    private static void subtract(double[] row, double scale, double[] other, int from) {
        for (int j = from; scale != 0 && j < row.length; j++) {
            row[j] -= scale * other[j];
        }
    }

    private static void swap(double[][] matrix, int first, int second) {
        double[] row = matrix[first];
        matrix[first] = matrix[second];
        matrix[second] = row;
    }
}
