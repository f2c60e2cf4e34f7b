package io.smilefeed.calibrators.caplet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows of one width, such as derivatives to the same quotes. Few of them are ever used, so each is made when it is first asked for. */
final class Rows {
    static final long UNSTAMPED = 0;

    private final double[] @Nullable [] rows;
    /** What each row was worked out from, where that is recorded, so that it can be kept until that changes. */
    private final long[] stamps;

    private final int width;

    Rows(int count, int width) {
        this.rows = new double[count][];
        this.stamps = new long[count];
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

    /** Makes a row live in the given array, before its first use. */
    void keepIn(int index, double[] row) {
        rows[index] = row;
    }

    double[] cleared(int index) {
        double[] row = at(index);
        Arrays.fill(row, 0);
        stamps[index] = UNSTAMPED;
        return row;
    }

    void stamp(int index, long stamp) {
        stamps[index] = stamp;
    }

    boolean isStamped(int index, long stamp) {
        return stamp != UNSTAMPED && stamps[index] == stamp;
    }

    void forgetStamps() {
        Arrays.fill(stamps, UNSTAMPED);
    }
}
