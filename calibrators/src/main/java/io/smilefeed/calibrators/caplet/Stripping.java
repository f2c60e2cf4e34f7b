package io.smilefeed.calibrators.caplet;

/**
 * A way to strip a column one cap after another. Each step runs {@code from} the caplets that have vols already, which
 * are the last matched cap's or the head, {@code to} the next cap.
 */
interface Stripping {
    /** Starts a column whose first caplets have been given their vols from elsewhere. */
    void start(int head);

    /** Writes the vols that match a cap, or returns false if no positive ones do. */
    boolean extend(int from, int to);

    /** Takes a step to each of the first {@code count} caps in turn, or returns false if one of them fails. */
    default boolean extendAll(int from, int[] caps, int count) {
        for (int k = 0; k < count; k++) {
            if (!extend(k == 0 ? from : caps[k - 1], caps[k])) {
                return false;
            }
        }
        return true;
    }

    /** Whether a step depends on its two caps alone, and not on those before them. */
    boolean isLocal();

    /** The flat vol above which a step that failed would succeed, or NaN if that is not why it failed. */
    double lowestVol(int from, int to);

    /** If a step's caplets share one vol, a stamp that changes whenever its derivatives may have. */
    default long sharedVolStamp(int to) {
        return Rows.UNSTAMPED;
    }

    /** Writes the derivatives of a step's vols, given those of the earlier vols and of the flat vols. */
    void differentiate(int from, int to, Tangents tangents);
}
