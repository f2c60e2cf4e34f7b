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
import java.util.function.BinaryOperator;
import java.util.function.Function;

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
        this(messages, slice -> "");
    }

    /**
     * Takes the slices whose numbers can stand together, and leaves out the rest with a note.
     *
     * @param basis what a slice's numbers are measured in, in words. A stale one may be left from before that changed
     */
    View(List<SliceMessage> messages, Function<Slice, String> basis) {
        SliceMessage latest = Collections.max(
                messages, Comparator.comparingLong(SliceMessage::version).thenComparing(SliceMessage::asOf));
        surface = latest.slice().surface();
        asOf = latest.asOf();
        version = latest.version();
        // A service that died in the middle of a date roll leaves slices of two days.
        Function<SliceMessage, String> describe =
                message -> message.asOf().equals(asOf) ? basis.apply(message.slice()) : "as of " + message.asOf();
        String wanted = messages.stream()
                .filter(message ->
                        message.asOf().equals(asOf) && message.slice().status() != Status.FAILED)
                .min(Comparator.comparing(message -> message.slice().status()))
                .map(describe)
                .orElseThrow(() -> new NoSuchElementException(latest.slice().key() + " has no numbers. "
                        + String.join(" ", latest.slice().notes())));
        List<Slice> taken = new ArrayList<>();
        List<String> said = new ArrayList<>();
        for (SliceMessage message : messages) {
            Slice slice = message.slice();
            slice.notes().forEach(note -> said.add(messages.size() == 1 ? note : slice.name() + ": " + note));
            if (slice.status() == Status.FAILED) {
                continue;
            }
            if (describe.apply(message).equals(wanted)) {
                taken.add(slice);
            } else {
                said.add(slice.name() + ": Left out, because it is " + describe.apply(message) + ".");
            }
        }
        Status least = taken.size() < messages.size() ? Status.PARTIAL : Status.OK;
        status = taken.stream().map(Slice::status).reduce(least, BinaryOperator.maxBy(Comparator.naturalOrder()));
        notes = List.copyOf(said);
        usable = List.copyOf(taken);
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
     * The worst status among its slices. A slice that failed, or does not go with the others, is left out and counts as {@code PARTIAL}, so the result is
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
