package io.smilefeed.ingest.ring;

import java.time.LocalDate;

/** The end of a batch of one market's ticks, where a lane may run a cycle. Reused; owned by one thread at a time. */
public final class Cut {
    private long number;
    private long version;
    private long tickNs;
    private LocalDate today = LocalDate.EPOCH;

    public Cut set(long number, long version, long tickNs, LocalDate today) {
        this.number = number;
        this.version = version;
        this.tickNs = tickNs;
        this.today = today;
        return this;
    }

    public void copyFrom(Cut other) {
        set(other.number, other.version, other.tickNs, other.today);
    }

    /** Becomes the later cut, but keeps its own tick time, which is the older. */
    public void extendTo(Cut later) {
        set(later.number, later.version, tickNs, later.today);
    }

    /** Counts the market's cuts from 1. */
    public long number() {
        return number;
    }

    /** The offset of the last record taken in. */
    public long version() {
        return version;
    }

    /** When the batch's oldest tick was polled. */
    public long tickNs() {
        return tickNs;
    }

    /** The date in the market's time zone. */
    public LocalDate today() {
        return today;
    }
}
