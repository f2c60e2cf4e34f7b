package io.smilefeed.calibrators.graph;

import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The last published state of one slice. It outlives the nodes that write it, tells a real change from a rewrite,
 * and keeps the last good numbers through a failure.
 */
final class Outlet {
    static final int TURNS = Lane.values().length * Channel.values().length;

    private static final SliceBuffer NO_NUMBERS = new SliceBuffer("", "");

    final String key;
    final SliceBuffer published;
    final Lane lane;
    final Channel channel;

    /** Its place in the order of publication: lane by lane, surfaces before sensitivities. */
    final int turn;

    boolean removed;
    boolean queued;

    /** The valuation date of the published slice, or null before there is one. */
    private @Nullable LocalDate asOf;

    @SuppressWarnings("EnumOrdinal") // the enums are declared in the order of publication
    Outlet(String key, SliceBuffer like, Lane lane, Channel channel) {
        this.key = key;
        this.published = new SliceBuffer(like.surface(), like.name());
        this.lane = lane;
        this.channel = channel;
        turn = lane.ordinal() * Channel.values().length + channel.ordinal();
    }

    /**
     * Takes the numbers of a draft with the given status and notes, and says whether anything changed. Numbers alone
     * count as a change only beyond the threshold.
     */
    boolean take(SliceBuffer draft, SliceBuffer notes, LocalDate date, Threshold threshold) {
        boolean changed = !date.equals(asOf);
        if (changed) { // storing a reference costs a fence
            asOf = date;
        }
        changed |= published.copyNotes(notes);
        SliceBuffer numbers = notes.status() == Status.FAILED ? NO_NUMBERS : draft;
        if (changed || queued || !threshold.covers(published, numbers)) {
            changed |= published.copyNumbers(numbers);
        }
        return changed;
    }

    /** Whether it holds numbers that can stand in on this date. Another day's would be wrong, not merely old. */
    boolean hasNumbers(LocalDate date) {
        return date.equals(asOf) && published.status() != Status.FAILED;
    }
}
