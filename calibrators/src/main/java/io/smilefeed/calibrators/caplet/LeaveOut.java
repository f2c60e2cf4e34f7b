package io.smilefeed.calibrators.caplet;

import java.util.Arrays;

/**
 * Chooses the quotes to match: as many as possible, and on a tie without those furthest, in log vol, from the column's
 * median. It tries leaving out none, then one, then two, and so on.
 */
final class LeaveOut {
    /** Stands for the quote before the first. */
    static final int NONE = -1;

    /**
     * Bounds a search whose steps depend on all those before them, to some milliseconds. Only a column with many bad
     * quotes reaches it, and then each quote that fails in its turn is left out.
     */
    private static final int MAX_STEPS = 20_000;

    /** Quotes that are matched in order. */
    interface Chain {
        boolean isUsable(int quote);

        double flatVol(int quote);

        /** Matches a quote directly after another, whose own match still stands, or says that it cannot. */
        boolean extend(int previous, int quote);

        /** Whether that depends on the two quotes alone. */
        boolean isLocal();
    }

    private final Chain chain;
    private final boolean[] chosen;
    private final boolean[] trial;
    private final double[] distances;
    private final double[] sorted;
    // By quote, the best way found to reach and match it: the most that could still go, and the distance gone.
    private final int[] spareAt;
    private final double[] distanceAt;
    private double bestDistance;
    private int steps;

    LeaveOut(Chain chain, int size) {
        this.chain = chain;
        chosen = new boolean[size];
        trial = new boolean[size];
        distances = new double[size];
        sorted = new double[size];
        spareAt = new int[size];
        distanceAt = new double[size];
    }

    boolean isChosen(int quote) {
        return chosen[quote];
    }

    /** Chooses, and returns true if every usable quote is chosen, in which case the chain stands matched to them. */
    boolean choose() {
        int failed = 0;
        for (int quote = 0, previous = NONE; quote < chosen.length; quote++) {
            chosen[quote] = chain.isUsable(quote) && chain.extend(previous, quote);
            previous = chosen[quote] ? quote : previous;
            failed += chain.isUsable(quote) && !chosen[quote] ? 1 : 0;
        }
        if (failed == 0) {
            return true;
        }
        measureDistances();
        bestDistance = -1;
        steps = 0;
        for (int spare = 1; spare <= failed && bestDistance < 0; spare++) {
            Arrays.fill(spareAt, -1);
            search(NONE, 0, spare, 0);
        }
        return false;
    }

    private void search(int previous, int quote, int spare, double distance) {
        if (quote == chosen.length) {
            if (distance > bestDistance) {
                bestDistance = distance;
                System.arraycopy(trial, 0, chosen, 0, chosen.length);
            }
        } else if (!chain.isUsable(quote)) {
            trial[quote] = false;
            search(previous, quote + 1, spare, distance);
        } else if (steps < MAX_STEPS) {
            if (isPromising(quote, spare, distance) && extend(previous, quote)) {
                spareAt[quote] = spare;
                distanceAt[quote] = distance;
                trial[quote] = true;
                search(quote, quote + 1, spare, distance);
            }
            if (spare > 0) {
                trial[quote] = false;
                search(previous, quote + 1, spare - 1, distance + distances[quote]);
            }
        }
    }

    private boolean extend(int previous, int quote) {
        steps++;
        return chain.extend(previous, quote);
    }

    /** Where what follows a quote does not depend on how it was reached, only a better way there is worth taking. */
    private boolean isPromising(int quote, int spare, double distance) {
        return !chain.isLocal() || spare > spareAt[quote] || (spare == spareAt[quote] && distance > distanceAt[quote]);
    }

    private void measureDistances() {
        int count = 0;
        for (int quote = 0; quote < chosen.length; quote++) {
            if (chain.isUsable(quote)) {
                sorted[count++] = chain.flatVol(quote);
            }
        }
        Arrays.sort(sorted, 0, count);
        double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        for (int quote = 0; quote < chosen.length; quote++) {
            distances[quote] = Math.abs(Math.log(chain.flatVol(quote) / median));
        }
    }
}
