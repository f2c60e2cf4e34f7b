package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Numbers read from published slices with the calibrators' own formulas. Immutable and thread-safe.
 *
 * <p>Rates, vols and strikes are decimals: 0.025 is 2.5%. Times are Act/365 Fixed years from {@link #asOf}. An argument
 * for which no number exists throws an {@link IllegalArgumentException}.
 */
public abstract class View {
    private final String surface;
    private final LocalDate asOf;
    private final long version;
    private final Status status;
    private final List<String> notes;
    private final List<Slice> usable;

    View(List<SliceMessage> messages) {
        SliceMessage latest = Collections.max(
                messages, Comparator.comparingLong(SliceMessage::version).thenComparing(SliceMessage::asOf));
        surface = latest.slice().surface();
        asOf = latest.asOf();
        version = latest.version();
        List<Slice> withNumbers = new ArrayList<>();
        List<String> said = new ArrayList<>();
        Status worst = Status.OK;
        for (SliceMessage message : messages) {
            Slice slice = message.slice();
            slice.notes().forEach(note -> said.add(messages.size() == 1 ? note : slice.name() + ": " + note));
            boolean failed = slice.status() == Status.FAILED;
            // A service that died in the middle of a date roll leaves slices of two days.
            boolean used = !failed && message.asOf().equals(asOf);
            if (used) {
                withNumbers.add(slice);
            } else if (!failed) {
                said.add(slice.name() + ": Left out, because it is as of " + message.asOf() + ".");
            }
            worst = Collections.max(List.of(worst, used ? slice.status() : Status.PARTIAL));
        }
        if (withNumbers.isEmpty()) {
            throw new NoSuchElementException(latest.slice().key() + " has no numbers. "
                    + String.join(" ", latest.slice().notes()));
        }
        status = worst;
        notes = List.copyOf(said);
        usable = List.copyOf(withNumbers);
    }

    /** The surface, as {@code caplet/EUR-EURIBOR-6M}. */
    public final String surface() {
        return surface;
    }

    /** The valuation date. */
    public final LocalDate asOf() {
        return asOf;
    }

    /** The offset of the last quote taken in when the newest of its slices was published. */
    public final long version() {
        return version;
    }

    /**
     * The worst status among its slices. A failed slice is left out and counts as {@code PARTIAL}, so the result is
     * never {@code FAILED}.
     */
    public final Status status() {
        return status;
    }

    /** The notes of its slices, which give the cause of any status but {@code OK}. */
    public final List<String> notes() {
        return notes;
    }

    /** The time of a date: Act/365 Fixed years from the valuation date. */
    public final double time(LocalDate date) {
        return CurveTime.between(asOf, date);
    }

    @Override
    public final String toString() {
        return surface + " as of " + asOf + ", version " + version + ", " + status.label();
    }

    /** The slices that have numbers; at least one. */
    final List<Slice> slices() {
        return usable;
    }

    /** The slice of a view that has only one. */
    final Slice slice() {
        return usable.get(0);
    }

    final double notPast(double time) {
        if (!(time >= 0 && time < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(surface + " starts on " + asOf + ", and has no number at time " + time);
        }
        return time;
    }

    static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("The " + name + " is " + value);
        }
        return value;
    }
}
