package io.smilefeed.app.journal;

/**
 * The tags of a cycle's record. The record starts with the market, the lane and whether it is a checkpoint. Tagged
 * entries follow: the ticks, then the cut, then what was published.
 */
final class Entries {
    /** A key and a value, which is NaN for a withdrawal. */
    static final int TICK = 'T';

    /** A key, a value, a bid, an ask and a doubt, which is empty for none. */
    static final int FULL_TICK = 'F';

    /** The cycle published every slice, changed or not. */
    static final int REPUBLISH = 'A';

    /** The version, the clock in milliseconds since 1970, and the day that holds while there is no AS_OF. */
    static final int CUT = 'C';

    /** A slice's key and digest. */
    static final int PUBLISHED = 'P';

    /** A slice's key, and 0 for the surfaces topic or 1 for the sensitivities. */
    static final int REMOVED = 'R';

    /** In a checkpoint, a stale slice as JSON: its numbers come from before the segment. */
    static final int STALE = 'S';

    private Entries() {}
}
