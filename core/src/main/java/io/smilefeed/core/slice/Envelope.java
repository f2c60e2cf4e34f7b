package io.smilefeed.core.slice;

import io.smilefeed.core.SliceMessage;
import java.time.LocalDate;

/** Where one published slice belongs: its market, topic and cycle. Reused from one slice to the next by one thread. */
public final class Envelope {
    private String market = "";
    private LocalDate asOf = LocalDate.EPOCH;
    private Lane lane = Lane.RATES;
    private Channel channel = Channel.SURFACES;
    private long version;
    private int remaining;

    public Envelope set(String market, LocalDate asOf, Lane lane, Channel channel, long version, int remaining) {
        this.market = market;
        this.asOf = asOf;
        this.lane = lane;
        this.channel = channel;
        this.version = version;
        this.remaining = remaining;
        return this;
    }

    public String market() {
        return market;
    }

    public LocalDate asOf() {
        return asOf;
    }

    public Lane lane() {
        return lane;
    }

    public Channel channel() {
        return channel;
    }

    public long version() {
        return version;
    }

    /** How many messages of this lane's cycle follow on this channel. */
    public int remaining() {
        return remaining;
    }

    /** An immutable copy of the slice in this envelope. */
    public SliceMessage toMessage(SliceBuffer slice) {
        return new SliceMessage(market, asOf, lane.label(), version, remaining, slice.toSlice());
    }
}
