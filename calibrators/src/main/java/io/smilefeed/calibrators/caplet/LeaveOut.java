package io.smilefeed.calibrators.caplet;

import java.util.Arrays;

/**
 * Chooses the quotes to match: as many as possible, and on a tie without those furthest, in log vol, from the column's
 * median. It finds the best way to reach each quote in turn, which settles the matter where a step depends on its two
 * quotes alone. Where it depends on all those before, a search then looks for a better choice.
 */
final class LeaveOut {
    /** Stands for the quote before the first. */
    static final int NONE = -1;

    /** Bounds the search to some milliseconds. Only a long column with many bad quotes needs more. */
    private static final int MAX_STEPS = 20_000;

    /** What a quote is worth, less its distance from the median. No sum of distances comes near it. */
    private static final double QUOTE_WORTH = 1e4;

    /** Above the rounding in a sum of worths. */
    private static final double LEAST_GAIN = 1e-9;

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
    private final double[] sorted;
    private final double[] worths;
    // By quote, the best way found to reach and match it: its worth, and the quote before.
    private final double[] worthTo;
    private final int[] before;
    private double bestWorth;
    private int steps;

    LeaveOut(Chain chain, int size) {
        this.chain = chain;
        chosen = new boolean[size];
        trial = new boolean[size];
        sorted = new double[size];
        worths = new double[size];
        worthTo = new double[size];
        before = new int[size];
    }

    boolean isChosen(int quote) {
        return chosen[quote];
    }

    /** Whether the last search stopped at its bound, so that a better choice may exist. */
    boolean wasCutShort() {
        return steps > MAX_STEPS;
    }

    void choose() {
        double total = weigh();
        int last = NONE;
        for (int quote = 0; quote < chosen.length; quote++) {
            findBestWay(quote);
            last = worthTo(quote) > worthTo(last) ? quote : last;
        }
        bestWorth = worthTo(last);
        Arrays.fill(chosen, false);
        for (int quote = last; quote != NONE; quote = before[quote]) {
            chosen[quote] = true;
        }
        steps = 0;
        if (!chain.isLocal()) {
            search(NONE, 0, total);
        }
    }

    private void findBestWay(int quote) {
        double best = Double.NEGATIVE_INFINITY;
        for (int previous = quote - 1; chain.isUsable(quote) && previous >= NONE; previous--) {
            if (worthTo(previous) > best && retrace(previous) && chain.extend(previous, quote)) {
                best = worthTo(previous);
                before[quote] = previous;
            }
        }
        worthTo[quote] = best + worths[quote];
    }

    /** Makes the best way to a quote the match that stands. */
    private boolean retrace(int quote) {
        return quote == NONE || chain.isLocal() || (retrace(before[quote]) && chain.extend(before[quote], quote));
    }

    /** Tries each quote in and out, while the worth of all that are not yet out could beat the best choice. */
    private void search(int previous, int quote, double worth) {
        if (worth < bestWorth + LEAST_GAIN) {
            return;
        }
        if (quote == chosen.length) {
            bestWorth = worth;
            System.arraycopy(trial, 0, chosen, 0, chosen.length);
        } else if (++steps <= MAX_STEPS) {
            trial[quote] = chain.isUsable(quote) && chain.extend(previous, quote);
            if (trial[quote]) {
                search(quote, quote + 1, worth);
                trial[quote] = false;
            }
            search(previous, quote + 1, worth - worths[quote]);
        }
    }

    private double worthTo(int quote) {
        return quote == NONE ? 0 : worthTo[quote];
    }

    /** Gives each quote its worth, and returns their sum. */
    private double weigh() {
        int count = 0;
        for (int quote = 0; quote < chosen.length; quote++) {
            if (chain.isUsable(quote)) {
                sorted[count++] = chain.flatVol(quote);
            }
        }
        Arrays.sort(sorted, 0, count);
        double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        double total = 0;
        for (int quote = 0; quote < chosen.length; quote++) {
            worths[quote] = chain.isUsable(quote) ? QUOTE_WORTH - Math.abs(Math.log(chain.flatVol(quote) / median)) : 0;
            total += worths[quote];
        }
        return total;
    }
}
