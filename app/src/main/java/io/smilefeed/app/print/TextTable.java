package io.smilefeed.app.print;

import io.smilefeed.app.cli.Terminal;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Rows of text in aligned columns, for a person. A column of numbers is aligned to the right. */
public final class TextTable {
    private static final Pattern NUMERIC = Pattern.compile("-?|[+-]?\\d[\\d.,]*([eE][+-]?\\d+)?");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(List<String> headings) {
        add(headings);
    }

    /** Adds a row with a cell for each heading. */
    public void add(List<String> cells) {
        rows.add(cells.stream().map(Terminal::printable).toList());
    }

    public void write(PrintStream out, String indent) {
        int[] widths = new int[rows.get(0).size()];
        boolean[] toRight = new boolean[widths.length];
        for (int i = 0; i < widths.length; i++) {
            int column = i;
            widths[i] = rows.stream()
                    .mapToInt(row -> row.get(column).length())
                    .max()
                    .orElse(0);
            toRight[i] = rows.stream()
                    .skip(1)
                    .allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(toRight[i] ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
