package io.smilefeed.app.offline;

import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.print.TextTable;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.ingest.files.Counts;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A calibration on one screen: a line for each surface, and then the notes of slices that are not {@code ok}. */
final class Summary {
    private static final int MOST_NOTES = 10;
    private static final double BP = 1e4;
    private static final String HAZARD = "hazard/";

    private Summary() {}

    static void write(PrintStream out, List<LatestSlices.Entry> entries) {
        Map<String, List<LatestSlices.Entry>> byMarket = entries.stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.envelope().market(), LinkedHashMap::new, Collectors.toList()));
        byMarket.forEach((market, all) -> {
            List<Slice> surfaces = all.stream()
                    .filter(entry -> entry.envelope().channel() == Channel.SURFACES)
                    .map(entry -> entry.slice().toSlice())
                    .toList();
            out.println(market + " as of " + all.get(0).envelope().asOf() + ": " + Counts.of(surfaces.size(), "slice")
                    + ", and " + (all.size() - surfaces.size()) + " of sensitivities and risk");
            out.println();
            writeSurfaces(out, surfaces);
            writeNotes(out, surfaces);
        });
        out.println("For the numbers, add --surface NAME --format table, or --format json or csv.");
    }

    private static void writeSurfaces(PrintStream out, List<Slice> slices) {
        TextTable table = new TextTable(
                List.of("surface", "slices", "ok", "partial", "stale", "failed", "median rms", "largest rms"));
        slices.stream()
                .collect(Collectors.groupingBy(Summary::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((surface, own) -> {
                    List<String> row = new ArrayList<>(
                            List.of(own.size() == 1 ? own.get(0).surface() : surface, String.valueOf(own.size())));
                    for (Status status : Status.values()) {
                        long count = own.stream()
                                .filter(slice -> slice.status() == status)
                                .count();
                        row.add(count == 0 ? "-" : String.valueOf(count));
                    }
                    double[] errors = own.stream()
                            .flatMapToDouble(Summary::fitErrors)
                            .filter(rms -> rms > 0)
                            .sorted()
                            .toArray();
                    row.add(errors.length == 0 ? "" : inBp(errors[errors.length / 2]));
                    row.add(errors.length == 0 ? "" : inBp(errors[errors.length - 1]));
                    table.add(row);
                });
        table.write(out, "  ");
        out.println();
    }

    /** An index brings a hazard curve for each of its names, which would fill the screen. */
    private static String group(Slice slice) {
        return slice.surface().startsWith(HAZARD) ? HAZARD + "*" : slice.surface();
    }

    private static DoubleStream fitErrors(Slice slice) {
        return Stream.concat(slice.findValue("rms").stream(), slice.findColumn("rms").stream())
                .flatMapToDouble(column -> Arrays.stream(column.numbers()));
    }

    private static String inBp(double error) {
        return Decimals.append(new StringBuilder(), error * BP, 2).append(" bp").toString();
    }

    private static void writeNotes(PrintStream out, List<Slice> slices) {
        List<Slice> doubtful = slices.stream()
                .filter(slice -> slice.status() != Status.OK)
                .sorted(Comparator.comparing(Slice::status).reversed())
                .toList();
        for (Slice slice : doubtful.subList(0, Math.min(MOST_NOTES, doubtful.size()))) {
            out.println(Terminal.printable(
                    "  " + slice.key() + " is " + slice.status().label() + ":"));
            slice.notes().stream().limit(3).forEach(note -> out.println("    " + Terminal.printable(note)));
            if (slice.notes().size() > 3) {
                out.println("    and " + Counts.of(slice.notes().size() - 3L, "more note"));
            }
        }
        if (doubtful.size() > MOST_NOTES) {
            out.println("  Not ok either: " + Counts.of(doubtful.size() - (long) MOST_NOTES, "more slice") + ".");
        }
        if (!doubtful.isEmpty()) {
            out.println();
        }
    }
}
