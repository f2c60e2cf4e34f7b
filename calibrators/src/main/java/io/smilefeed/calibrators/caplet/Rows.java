package io.smilefeed.calibrators.caplet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows of derivatives, all to the same quotes. Few of them are ever used, so each is made when it is first asked for. */
final class Rows {
    private final double[] @Nullable [] rows;
    private final int width;

    Rows(int count, int width) {
        this.rows = new double[count][];
        this.width = width;
    }

    static void add(double[] sum, double scale, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * term[i];
        }
    }

    double[] at(int index) {
        double[] row = rows[index];
        if (row == null) {
            row = new double[width];
            rows[index] = row;
        }
        return row;
    }

    double[] cleared(int index) {
        double[] row = at(index);
        Arrays.fill(row, 0);
        return row;
    }
}
