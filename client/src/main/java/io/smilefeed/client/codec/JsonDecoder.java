package io.smilefeed.client.codec;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the JSON form of a slice. Fields that it does not know are skipped. */
final class JsonDecoder {
    private JsonDecoder() {}

    static SliceMessage decode(byte[] bytes) {
        JsonFields message = JsonFields.parse(bytes);
        List<Column> values = new ArrayList<>();
        message.nested("values").all().forEach((name, value) -> values.add(column(name, List.of(value))));
        List<Column> table = new ArrayList<>();
        JsonFields columns = message.nested("table");
        columns.all().keySet().forEach(name -> table.add(column(name, columns.list(name))));
        Slice slice = new Slice(
                message.text("surface"),
                message.text("slice"),
                status(message.text("status")),
                texts("notes", message.list("notes")),
                values,
                table);
        return new SliceMessage(
                message.text("market"),
                LocalDate.parse(message.text("asOf")),
                message.text("lane"),
                message.integer("version"),
                Math.toIntExact(message.integer("remaining")),
                slice);
    }

    private static Status status(String label) {
        try {
            return Status.valueOf(label.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the status " + label + " is unknown", e);
        }
    }

    private static Column column(String name, List<?> cells) {
        Object first = cells.isEmpty() ? Double.NaN : cells.get(0);
        if (first instanceof String) {
            return Column.ofTexts(name, texts(name, cells));
        }
        if (first instanceof Boolean) {
            boolean[] flags = new boolean[cells.size()];
            for (int row = 0; row < flags.length; row++) {
                flags[row] = cell(name, cells.get(row), Boolean.class);
            }
            return Column.ofFlags(name, flags);
        }
        double[] numbers = new double[cells.size()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = cell(name, cells.get(row), Number.class).doubleValue();
        }
        return Column.ofNumbers(name, numbers);
    }

    private static List<String> texts(String name, List<?> cells) {
        return cells.stream().map(cell -> cell(name, cell, String.class)).toList();
    }

    private static <T> T cell(String name, Object cell, Class<T> type) {
        if (!type.isInstance(cell)) {
            throw new IllegalArgumentException(name + " does not hold only numbers, only text or only flags");
        }
        return type.cast(cell);
    }
}
