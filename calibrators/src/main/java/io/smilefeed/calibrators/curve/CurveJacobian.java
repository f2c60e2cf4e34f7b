package io.smilefeed.calibrators.curve;

import java.util.Arrays;

/**
 * How a curve's nodes move with its instruments' par rates: the inverse of the rates' derivative to the nodes. Rows and
 * columns are numbered as the nodes are, from 1.
 */
final class CurveJacobian {
    private final Instruments instruments;
    private final boolean triangular;
    private final boolean oneCurve;
    private final double[][] rates;
    private final double[][] inverse;
    private final double[] floatingByNode;
    private final double[] annuityByNode;

    CurveJacobian(Instruments instruments, boolean triangular, boolean oneCurve) {
        int capacity = instruments.size();
        this.instruments = instruments;
        this.triangular = triangular;
        this.oneCurve = oneCurve;
        rates = new double[capacity + 1][capacity + 1];
        inverse = new double[capacity + 1][capacity + 1];
        floatingByNode = new double[capacity + 1];
        annuityByNode = new double[capacity + 1];
    }

    /** The derivatives of a node's log discount factor to the par rates of the instruments at the nodes. */
    double[] ofNode(int node) {
        return inverse[node];
    }

    void update() {
        differentiateRates();
        invert(instruments.nodeCount());
    }

    /** d rate = (d floating − rate × d annuity) / annuity. */
    private void differentiateRates() {
        double floating = 0;
        double annuity = 0;
        for (int node = 1; node <= instruments.nodeCount(); node++) {
            int pillar = instruments.pillarOf(node);
            if (!instruments.carriesOn(pillar)) {
                floating = 0;
                annuity = 0;
                Arrays.fill(floatingByNode, 0);
                Arrays.fill(annuityByNode, 0);
            }
            SwapLegs own = instruments.ownPeriods(pillar);
            floating += own.floating();
            annuity += own.annuity();
            own.addFloatingByForecast(1, floatingByNode);
            if (oneCurve) {
                own.addFloatingByDiscount(1, floatingByNode);
                own.addAnnuityByDiscount(1, annuityByNode);
            }
            double perAnnuity = 1 / annuity;
            double rate = floating * perAnnuity;
            double[] row = rates[node];
            for (int j = 0; j < row.length; j++) {
                row[j] = (floatingByNode[j] - rate * annuityByNode[j]) * perAnnuity;
            }
        }
    }

    /** Gauss-Jordan with no pivoting: each instrument leans most on its own node. */
    private void invert(int size) {
        for (int i = 1; i <= size; i++) {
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
