package io.smilefeed.calibrators.curve;

import java.util.Arrays;

/**
 * How a curve's nodes move with its instruments' par rates: the inverse of the rates' derivative to the nodes. Rows and
 * columns are numbered as the nodes are, from 1.
 */
final class CurveJacobian {
    private final boolean triangular;
    private final boolean oneCurve;
    private final double[][] rates;
    private final double[][] inverse;

    CurveJacobian(int capacity, boolean triangular, boolean oneCurve) {
        this.triangular = triangular;
        this.oneCurve = oneCurve;
        rates = new double[capacity + 1][capacity + 1];
        inverse = new double[capacity + 1][capacity + 1];
    }

    /** The derivative of a node's log discount factor to the par rate of the instrument at another node. */
    double at(int node, int instrument) {
        return inverse[node][instrument];
    }

    /** Gauss-Jordan with no pivoting: each instrument leans most on its own node. */
    void update(SwapLegs[] legsByNode, int size) {
        for (int i = 1; i <= size; i++) {
            Arrays.fill(rates[i], 0);
            legsByNode[i].addForecastGradient(rates[i]);
            if (oneCurve) {
                legsByNode[i].addDiscountGradient(rates[i]);
            }
            Arrays.fill(inverse[i], 0);
            inverse[i][i] = 1;
        }
        for (int k = 1; k <= size; k++) {
            int lastColumn = triangular ? k : size;
            double scale = 1 / rates[k][k];
            for (int j = 1; j <= lastColumn; j++) {
                rates[k][j] *= scale;
                inverse[k][j] *= scale;
            }
            for (int i = triangular ? k + 1 : 1; i <= size; i++) {
                double factor = rates[i][k];
                if (i != k && factor != 0) {
                    subtract(rates[i], factor, rates[k], k + 1, lastColumn);
                    subtract(inverse[i], factor, inverse[k], 1, k);
                }
            }
        }
    }

    private static void subtract(double[] row, double factor, double[] pivotRow, int first, int last) {
        for (int j = first; j <= last; j++) {
            row[j] -= factor * pivotRow[j];
        }
    }
}
