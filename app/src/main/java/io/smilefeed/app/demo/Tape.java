package io.smilefeed.app.demo;

import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.print.Selection;
import io.smilefeed.app.service.ServiceObserver;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.PublishedSlice;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Shows a person some of the slices that move, a line at a time, with each kind of surface in turn. It passes everything
 * on to the monitor.
 */
final class Tape implements ServiceObserver {
    private static final String ROW = "%6s  %-32s %-17s %10s %7s %9s%n";

    /** A smaller move would print as zero. */
    private static final double LEAST_SHOWN = 0.005;

    private record Change(PublishedSlice before, PublishedSlice after) {}

    private final Monitor monitor;
    private final PrintStream out;
    private final Map<String, PublishedSlice> latest = new HashMap<>();
    private final Map<String, Change> unshown = new ConcurrentHashMap<>();
    private int turn;

    Tape(Monitor monitor, PrintStream out) {
        this.monitor = monitor;
        this.out = out;
    }

    @Override
    public void timed(Stage stage, Lane lane, long elapsedNs) {
        monitor.timed(stage, lane, elapsedNs);
    }

    @Override
    public void calibrated(Lane lane, String model, long elapsedNs) {
        monitor.calibrated(lane, model, elapsedNs);
    }

    @Override
    public void rejected(String market, String key, String value, String reason) {
        monitor.rejected(market, key, value, reason);
    }

    @Override
    public void published(Collection<PublishedSlice> slices) {
        monitor.published(slices);
        for (PublishedSlice slice : slices) {
            String kind = Selection.kind(slice.key());
            if (SliceMove.KINDS.contains(kind) && !slice.isRemoval()) {
                PublishedSlice before = latest.put(slice.market() + "/" + slice.key(), slice);
                if (before != null && slice.latencyNs() > 0) {
                    unshown.put(kind, new Change(before, slice));
                }
            }
        }
    }

    void printHeading() {
        out.printf(Locale.ROOT, ROW, "time", "slice", "largest move", "now", "change", "latency");
    }

    /** Prints the latest move of the next kind that has one, if any has. */
    void printNext(Duration elapsed) {
        for (int tried = 0; tried < SliceMove.KINDS.size(); tried++) {
            Change change = unshown.remove(SliceMove.KINDS.get(turn));
            turn = (turn + 1) % SliceMove.KINDS.size();
            Optional<SliceMove> move = Optional.ofNullable(change)
                    .flatMap(each -> SliceMove.between(
                            each.before.message().slice(), each.after.message().slice()))
                    .filter(each -> Math.abs(each.change()) >= LEAST_SHOWN);
            if (change != null && move.isPresent()) {
                print(elapsed, change.after, move.get());
                return;
            }
        }
    }

    static String milliseconds(double microseconds) {
        return String.format(Locale.ROOT, "%.2f ms", microseconds / 1e3);
    }

    private void print(Duration elapsed, PublishedSlice slice, SliceMove move) {
        out.printf(
                Locale.ROOT,
                ROW,
                String.format(Locale.ROOT, "%.1fs", elapsed.toMillis() / 1e3),
                slice.key(),
                move.what(),
                String.format(Locale.ROOT, "%.2f %-2s", move.now(), move.unit()),
                String.format(Locale.ROOT, "%+.2f", move.change()),
                milliseconds(slice.latencyNs() / 1e3));
    }
}
