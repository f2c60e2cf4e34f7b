package io.smilefeed.app.print;

import io.smilefeed.app.cli.Terminal;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Slices as CSV for a spreadsheet: a line per row of a slice's table, with every digit. Slices with the same columns
 * share a header, and an empty line comes before each new one. No cell can become a formula.
 */
public final class SliceCsv {
    private static final List<String> IDENTITY = List.of("market", "asOf", "version", "surface", "slice", "status");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

    /** Where a formula could start. A spreadsheet that splits at semicolons starts a cell after each. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*[=+@\uFF1D\uFF0B\uFF0D\uFF20-])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"]");

    private final PrintStream out;
    private List<String> header = List.of();

    public SliceCsv(PrintStream out) {
        this.out = out;
    }

    public void write(SliceMessage message) {
        Slice slice = message.slice();
        List<String> names = new ArrayList<>(IDENTITY);
        slice.values().forEach(value -> names.add(value.name()));
        slice.table().forEach(column -> names.add(column.name()));
        names.add("notes");
        if (!names.equals(header)) {
            out.println((header.isEmpty() ? "" : System.lineSeparator()) + line(names.stream()));
            header = names;
        }
        StringBuilder start = new StringBuilder(line(Stream.of(
                message.market(),
                message.asOf().toString(),
                Long.toString(message.version()),
                slice.surface(),
                slice.name(),
                slice.status().label())));
        slice.values().forEach(value -> start.append(',').append(cell(value, 0)));
        for (int row = 0; row < Math.max(1, slice.rows()); row++) {
            StringBuilder line = new StringBuilder(start);
            for (Column column : slice.table()) {
                line.append(',').append(row < slice.rows() ? cell(column, row) : "");
            }
            out.println(line.append(',').append(row == 0 ? text(String.join(" ", slice.notes())) : ""));
        }
    }

    /** Any text as one cell. An apostrophe in front is how a spreadsheet is told that a cell is text. */
    public static String text(String text) {
        String safe = NUMBER.matcher(text).matches()
                ? text
                : FORMULA.matcher(Terminal.printable(text)).replaceAll("$1'");
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    private static String line(Stream<String> cells) {
        return cells.map(SliceCsv::text).collect(Collectors.joining(","));
    }

    private static String cell(Column column, int row) {
        return switch (column.type()) {
            case TEXT -> text(column.text(row));
            case FLAG -> String.valueOf(column.flag(row));
            case NUMBER -> Double.isFinite(column.number(row)) ? Double.toString(column.number(row)) : "";
        };
    }
}
