package io.smilefeed.app.demo;

import io.smilefeed.app.print.Selection;
import io.smilefeed.core.Slice;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The number that moved most between two states of a slice, in the unit that a desk would say it in. */
record SliceMove(String what, double now, double change, String unit) {
    private static final double BP = 1e4;
    private static final double PERCENT = 100;

    /** The kinds of surface that the demo shows, in the order in which they take turns. */
    static final List<String> KINDS =
            List.of("caplet", "swaption-sabr", "base-correlation", "curve", "caplet-sabr", "hazard");

    /** Empty where no such number moved, as when only a note changed. */
    static Optional<SliceMove> between(Slice before, Slice after) {
        if (before.rows() != after.rows()) {
            return Optional.empty();
        }
        return IntStream.range(0, after.rows())
                .mapToObj(row -> {
                    SliceMove level = level(after, row);
                    return new SliceMove(level.what, level.now, level.now - level(before, row).now, level.unit);
                })
                .filter(move -> Math.abs(move.change) > 0)
                .max(Comparator.comparingDouble(move -> Math.abs(move.change)));
    }

    private static SliceMove level(Slice slice, int row) {
        ToDoubleFunction<String> cell = column -> slice.column(column).number(row);
        return switch (Selection.kind(slice.surface())) {
            case "caplet" -> inBp(term(slice, row) + " vol", cell.applyAsDouble("vol"));
            case "caplet-sabr" -> inBp(term(slice, row) + " ATM vol", cell.applyAsDouble("atmVol"));
            case "swaption-sabr" ->
                inBp(
                        String.format(Locale.ROOT, "ATM%+.0f vol", cell.applyAsDouble("offset") * BP),
                        cell.applyAsDouble("modelVol"));
            case "curve" ->
                inBp(
                        term(slice, row) + " zero rate",
                        -Math.log(cell.applyAsDouble("discountFactor")) / cell.applyAsDouble("time"));
            case "hazard" -> inBp(term(slice, row) + " hazard rate", cell.applyAsDouble("hazardRate"));
            default ->
                new SliceMove(
                        String.format(Locale.ROOT, "%.0f%% correlation", cell.applyAsDouble("detachment") * PERCENT),
                        slice.column("quoted").flag(row) ? cell.applyAsDouble("correlation") * PERCENT : Double.NaN,
                        0,
                        "%");
        };
    }

    private static SliceMove inBp(String what, double value) {
        return new SliceMove(what, value * BP, 0, "bp");
    }

    private static String term(Slice slice, int row) {
        double time = slice.column("time").number(row);
        return time < 1 ? Math.round(time * 365) + "D" : String.format(Locale.ROOT, "%.1fY", time);
    }
}
