package io.smilefeed.app.print;

import io.smilefeed.app.cli.Terminal;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A slice as a person reads it: a heading, its notes and values, and its table with the numbers rounded. */
public final class SliceTable {
    private static final String INDENT = "  ";

    /** The digits shown of a column's largest number. Six show a vol or a rate to a hundredth of a basis point. */
    private static final int DIGITS = 6;

    /** A column that would need more decimal places than this is shown with exponents. */
    private static final int MAX_PLACES = 12;

    private SliceTable() {}

    public static void write(PrintStream out, SliceMessage message) {
        Slice slice = message.slice();
        out.println(Terminal.printable(slice.surface() + " " + slice.name()) + ": "
                + slice.status().label() + " (" + Terminal.printable(message.market()) + ", as of " + message.asOf()
                + ", version " + message.version() + ")");
        slice.notes().forEach(note -> out.println(INDENT + "note: " + Terminal.printable(note)));
        if (!slice.values().isEmpty()) {
            out.println(INDENT
                    + Terminal.printable(slice.values().stream()
                            .map(value -> value.name() + " " + cells(value).get(0))
                            .collect(Collectors.joining(", "))));
        }
        if (slice.rows() > 0) {
            TextTable table =
                    new TextTable(slice.table().stream().map(Column::name).toList());
            List<List<String>> columns =
                    slice.table().stream().map(SliceTable::cells).toList();
            IntStream.range(0, slice.rows())
                    .forEach(row -> table.add(
                            columns.stream().map(cells -> cells.get(row)).toList()));
            table.write(out, INDENT);
        }
        out.println();
    }

    private static List<String> cells(Column column) {
        return switch (column.type()) {
            case TEXT -> column.texts();
            case FLAG ->
                IntStream.range(0, column.size())
                        .mapToObj(row -> column.flag(row) ? "yes" : "no")
                        .toList();
            case NUMBER -> numbers(column.numbers());
        };
    }

    /** All to the same decimal places, so that their points line up. */
    private static List<String> numbers(double[] numbers) {
        double largest = Arrays.stream(numbers)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        int most = largest == 0 ? 0 : Math.max(0, DIGITS - 1 - (int) Math.floor(Math.log10(largest)));
        int places = Arrays.stream(numbers)
                .filter(Double::isFinite)
                .mapToInt(number -> BigDecimal.valueOf(number)
                        .setScale(most, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .scale())
                .reduce(0, Math::max);
        return Arrays.stream(numbers).mapToObj(number -> spell(number, places)).toList();
    }

    private static String spell(double number, int places) {
        if (!Double.isFinite(number)) {
            return "-";
        }
        BigDecimal decimal = BigDecimal.valueOf(number);
        return places > MAX_PLACES
                ? decimal.round(new MathContext(3)).stripTrailingZeros().toString()
                : decimal.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }
}
