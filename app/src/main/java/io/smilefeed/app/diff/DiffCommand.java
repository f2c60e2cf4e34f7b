package io.smilefeed.app.diff;

import com.fasterxml.jackson.databind.JsonNode;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.print.Selection;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.files.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code diff} command. */
@Command(
        name = "diff",
        description = {
            "Compares two outputs of calibrate or replay, within tolerances.",
            "Two replays are compared after every cycle. Numbers agree if they differ by no more than the absolute tolerance plus the relative tolerance times the larger. Exit status: 0 they agree, 1 they differ."
        },
        footer = {
            "",
            "Example:",
            "  smilefeed replay ticks.csv > before.jsonl",
            "  smilefeed replay ticks.csv --set sabr.atm=free > after.jsonl",
            "  smilefeed diff before.jsonl after.jsonl --surface swaption-sabr --tolerance rho=0.01"
        })
public final class DiffCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "BEFORE", description = "JSON Lines, gzipped or not; - is standard input.")
    private Path before = Path.of("");

    @Parameters(index = "1", paramLabel = "AFTER", description = "The output to compare with it.")
    private Path after = Path.of("");

    @Option(names = "--absolute", paramLabel = "X", description = "The absolute tolerance. Default: 1e-7, or 0.001 bp.")
    private double absolute = 1e-7;

    @Option(names = "--relative", paramLabel = "X", description = "The relative tolerance. Default: 1e-6.")
    private double relative = 1e-6;

    @Option(
            names = "--tolerance",
            paramLabel = "FIELD=X",
            description = "The absolute tolerance of one value or column. May be repeated.")
    private Map<String, Double> tolerances = new HashMap<>();

    @Option(names = "--final", description = "Compares each slice's last state only.")
    private boolean finalOnly;

    @Option(names = "--notes", description = "Compares the notes too, word for word.")
    private boolean notes;

    @Option(
            names = "--surface",
            paramLabel = "NAME",
            description = "Compares only what starts with this. May be repeated.")
    private List<String> surfaces = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "The most differing slices to list. Default: 50.")
    private int limit = 50;

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        options.load();
        if (Stream.concat(Stream.of(absolute, relative), tolerances.values().stream())
                .anyMatch(tolerance -> !(tolerance >= 0))) {
            throw new CommandException("a tolerance must be zero or more");
        }
        SliceComparison comparison = new SliceComparison(absolute, relative, tolerances, notes);
        if (before.toString().equals(TextFile.STANDARD_INPUT) && after.equals(before)) {
            throw new CommandException("only one of the two outputs can be standard input");
        }
        Selection selection = Selection.under(surfaces);
        try (SliceHistory first = SliceHistory.read(before, selection);
                SliceHistory second = SliceHistory.read(after, selection)) {
            selection.requireMatch(
                    Stream.concat(first.keys().stream(), second.keys().stream()).toList());
            Set<String> names = new LinkedHashSet<>(first.names());
            names.addAll(second.names());
            if (names.isEmpty()) {
                throw new CommandException("there is nothing to compare: neither output has a slice");
            }
            // An output that has each slice once is a last state, whose versions need not be the other's.
            boolean lastOnly = finalOnly || first.isSnapshot() || second.isSnapshot();
            long differing = 0;
            for (String name : names) {
                Optional<String> difference = firstDifference(name, first, second, lastOnly, comparison);
                if (difference.isPresent() && differing++ < limit) {
                    System.out.println(Terminal.printable(name + difference.get()));
                }
            }
            System.out.println((differing == 0 ? "No difference in " : "Differences in " + differing + " of ")
                    + Counts.of(names.size(), "slice")
                    + (lastOnly ? ", in their last state." : ", over every cycle."));
            return differing == 0 ? ExitStatus.DONE : ExitStatus.FLAWED;
        }
    }

    private static Optional<String> firstDifference(
            String name, SliceHistory first, SliceHistory second, boolean lastOnly, SliceComparison comparison) {
        Set<Long> versions = new TreeSet<>(lastOnly ? List.of(Long.MAX_VALUE) : first.versions(name));
        if (!lastOnly) {
            versions.addAll(second.versions(name));
        }
        for (long version : versions) {
            JsonNode was = first.stateAt(name, version);
            JsonNode is = second.stateAt(name, version);
            Optional<String> difference = comparison.of(was, is);
            if (difference.isPresent()) {
                return Optional.of((lastOnly ? "" : " at version " + version) + ": " + difference.get());
            }
        }
        return Optional.empty();
    }
}
