package io.smilefeed.calibrators.caplet;

import io.smilefeed.config.Settings;
import org.jspecify.annotations.Nullable;

/** Strips one column by the configured method, leaving out the quotes that cannot be matched. */
final class ColumnStripper implements LeaveOut.Chain {
    final QuotedCaps quoted;
    final double[] vols;
    final boolean[] matched;
    /** By quote left out, whether it could have been matched, had later ones been given up for it. */
    final boolean[] reachable;
    /** By quote that is out of reach, the lowest flat vol that would work, or NaN. */
    final double[] lowestVols;

    private final Stripping stripping;
    private final @Nullable SmoothFit smoothFit;
    private final @Nullable TwoDiagonals twoDiagonals;
    private final LeaveOut leaveOut;
    private final int[] usableCaps;
    private int head;
    private boolean cutShort;
    private int size;
    private boolean smoothed;

    /** A column is alone unless it is stripped together with one of another tenor. */
    ColumnStripper(QuotedCaps quoted, boolean alone, Settings settings) {
        this.quoted = quoted;
        vols = quoted.caps.pricer.newVols();
        matched = new boolean[quoted.size()];
        reachable = new boolean[quoted.size()];
        usableCaps = new int[quoted.size()];
        lowestVols = new double[quoted.size()];
        StripMethod method = settings.get(CapletModel.METHOD);
        stripping = method == StripMethod.FLAT_INTERPOLATION
                ? new FlatDifferencing(quoted.caps, vols)
                : new Bootstrap(quoted.caps, vols, method == StripMethod.LINEAR);
        smoothFit = method == StripMethod.SMOOTH ? new SmoothFit(quoted, settings.get(CapletModel.SMOOTHING)) : null;
        twoDiagonals = alone && smoothFit == null && stripping.isLocal() && stripping instanceof Bootstrap bootstrap
                ? new TwoDiagonals(quoted, bootstrap)
                : null;
        leaveOut = new LeaveOut(this, quoted.size());
    }

    /** Takes the first caplets' vols as they stand in {@link #vols}. */
    void start(int newHead) {
        head = newHead;
        stripping.start(newHead);
    }

    /** Strips the column, and returns true if it matched every usable quote. */
    boolean strip() {
        int count = 0;
        for (int j = 0; j < matched.length; j++) {
            matched[j] = quoted.isUsable(j);
            if (matched[j]) {
                usableCaps[count++] = quoted.counts[j];
            }
        }
        boolean whole = stripping.extendAll(head, usableCaps, count);
        cutShort = false;
        // Spreads may leave room for quotes whose mids contradict each other.
        if (whole || (smoothFit != null && hasSpreads())) {
            finish();
            if (whole || smoothed) {
                return true;
            }
        }
        leaveOut.choose();
        strip(leaveOut);
        return false;
    }

    /** Strips the quotes that a search has chosen, and finds out what is wrong with the others. */
    void strip(LeaveOut choice) {
        cutShort = choice.wasCutShort();
        for (int j = 0, previous = LeaveOut.NONE; j < matched.length; j++) {
            reachable[j] = quoted.isUsable(j) && extend(previous, j);
            matched[j] = reachable[j] && choice.isChosen(j);
            if (quoted.isUsable(j) && !reachable[j]) {
                lowestVols[j] = stripping.lowestVol(capletsOf(previous), quoted.counts[j]);
            }
            previous = matched[j] ? j : previous;
        }
        finish();
    }

    /** How many caplets the matched caps cover. */
    int size() {
        return size;
    }

    /** Whether any caplet's vol is below a level. Where each cap's own caplets share one, their last speaks for them. */
    boolean hasVolBelow(double level) {
        boolean below = false;
        if (twoDiagonals != null) {
            for (int j = 0; j < matched.length; j++) {
                below |= matched[j] && vols[quoted.counts[j] - 1] < level;
            }
            return below;
        }
        for (int i = 0; i < size; i++) {
            below |= vols[i] < level;
        }
        return below;
    }

    int head() {
        return head;
    }

    /** Whether the search for the fewest quotes to leave out was cut short. */
    boolean wasCutShort() {
        return cutShort;
    }

    /** Whether a smooth fit was asked for and not found, so that the vols are piecewise constant. */
    boolean fellBack() {
        return smoothFit != null && size > 0 && !smoothed;
    }

    /** Writes the derivatives of the vols after the head, given those of the head. */
    void differentiate(Tangents tangents) {
        if (twoDiagonals != null && tangents.curve == null) {
            twoDiagonals.write(matched, tangents);
            return;
        }
        for (int j = 0, from = head; j < matched.length; j++) {
            if (matched[j]) {
                quoted.differentiate(j, tangents);
                int to = quoted.counts[j];
                long stamp = stripping.sharedVolStamp(to);
                if (!smoothed && !tangents.keepsVols(from, to, stamp)) {
                    stripping.differentiate(from, to, tangents);
                    tangents.stampVols(to, stamp);
                }
                from = to;
            }
        }
        if (smoothed && smoothFit != null) {
            smoothFit.differentiate(tangents);
        }
    }

    @Override
    public boolean isUsable(int quote) {
        return quoted.isUsable(quote);
    }

    @Override
    public double flatVol(int quote) {
        return quoted.flatVol(quote);
    }

    @Override
    public boolean extend(int previous, int quote) {
        return stripping.extend(capletsOf(previous), quoted.counts[quote]);
    }

    @Override
    public boolean isLocal() {
        return stripping.isLocal();
    }

    /** How many caplets have their vols once this quote is matched. */
    int capletsOf(int quote) {
        return quote == LeaveOut.NONE ? head : quoted.counts[quote];
    }

    private void finish() {
        int last = matched.length - 1;
        while (last >= 0 && !matched[last]) {
            last--;
        }
        size = last < 0 ? 0 : quoted.counts[last];
        smoothed = smoothFit != null && size > 0 && smoothFit.fit(matched, head, vols);
    }

    private boolean hasSpreads() {
        for (int j = 0; j < matched.length; j++) {
            if (quoted.isUsable(j) && quoted.bidVol(j) < quoted.askVol(j)) {
                return true;
            }
        }
        return false;
    }
}
