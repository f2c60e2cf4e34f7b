package io.smilefeed.app.offline;

import io.smilefeed.app.print.JsonLines;
import io.smilefeed.app.print.Selection;
import io.smilefeed.app.print.SliceCsv;
import io.smilefeed.app.print.SliceTable;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.slice.SliceSink;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which slices a command prints and in what form, as a picocli mixin. */
final class OutputOptions {
    enum Format {
        JSON,
        TABLE,
        CSV,
        SUMMARY
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "json (JSON Lines), table, csv or summary.")
    private @Nullable Format format;

    @Option(
            names = "--surface",
            paramLabel = "NAME",
            description =
                    "Prints only what starts with this, as caplet, curve/EUR-ESTR or swaption-sabr/USD-SOFR/5Yx10Y. May be repeated.")
    private List<String> surfaces = new ArrayList<>();

    Format formatOr(Format otherwise) {
        return format != null ? format : otherwise;
    }

    /** Prints each slice as it comes. A summary has nothing to print until the end. */
    SliceSink printer(Format form, PrintStream out) {
        SliceCsv csv = new SliceCsv(out);
        SliceSink printer = switch (form) {
            case JSON -> new JsonLines(out);
            case TABLE -> whole(message -> SliceTable.write(out, message));
            case CSV -> whole(csv::write);
            case SUMMARY -> (envelope, key, slice) -> {};
        };
        Selection selection = Selection.under(surfaces);
        return (envelope, key, slice) -> {
            if (selection.has(key)) {
                printer.publish(envelope, key, slice);
            }
        };
    }

    /** Prints the last state of each slice. */
    void print(Format form, PrintStream out, LatestSlices latest) {
        List<LatestSlices.Entry> entries = latest.entries();
        if (form == Format.SUMMARY) {
            Summary.write(
                    out,
                    entries.stream()
                            .filter(entry ->
                                    Selection.under(surfaces).has(entry.slice().key()))
                            .toList());
        } else {
            SliceSink printer = printer(form, out);
            entries.forEach(
                    entry -> printer.publish(entry.envelope(), entry.slice().key(), entry.slice()));
        }
    }

    void requireMatch(LatestSlices latest) {
        Selection.under(surfaces).requireMatch(latest.everPublished());
    }

    private static SliceSink whole(Consumer<SliceMessage> printer) {
        return (envelope, key, slice) -> {
            if (slice != null) {
                printer.accept(envelope.toMessage(slice));
            }
        };
    }
}
