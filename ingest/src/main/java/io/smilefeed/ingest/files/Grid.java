package io.smilefeed.ingest.files;

import io.smilefeed.core.quote.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet grid as it was found in a file: terms down, and a header across.
 *
 * @param file the file's name
 * @param title the text above the grid and in its corner, in upper case
 * @param headings the heading of each column after the terms
 * @param rows the rows, each with a cell for every heading
 */
record Grid(String file, String title, List<String> headings, List<Grid.Row> rows) {
    /** The largest real grids have a few dozen rows. */
    private static final int MAX_LINES = 10_000;

    private static final Pattern TERM =
            Pattern.compile("(\\d{1,3})([.,]\\d\\d?)? ?-? ?(Y|YRS?|YEARS?|M|MO|MTHS?|MONTHS?|W|WKS?|WEEKS?|D|DAYS?)");

    /** A row, with its line in the file. Its term is null if its label is none. */
    record Row(long line, String label, @Nullable Term term, List<String> cells) {}

    private record Line(long number, String text) {}

    static Grid read(TextFile file) {
        List<Line> lines = new ArrayList<>();
        file.read(RowSplitter.MAX_LINE, (number, raw) -> {
            if (number > MAX_LINES || raw.length() > RowSplitter.MAX_LINE) {
                throw new QuoteFileException(file.name() + ":" + number + ": a grid may have " + MAX_LINES
                        + " lines of " + RowSplitter.MAX_LINE + " characters");
            }
            String text = Fields.clean(raw);
            if (!Fields.isBlankOrComment(text)) {
                lines.add(new Line(number, text));
            }
        });
        for (int first = 1; first < lines.size(); first++) {
            for (char delimiter : Fields.DELIMITERS) {
                List<String> cells = Fields.split(lines.get(first).text(), delimiter);
                int label = (int) cells.stream().takeWhile(String::isEmpty).count();
                if (label < cells.size()
                        && term(cells.get(label)) != null
                        && cells.stream().skip(label + 1L).anyMatch(Numbers::isNumber)) {
                    return cut(file.name(), lines, first, delimiter, label);
                }
            }
        }
        throw new QuoteFileException(
                file.name()
                        + ": there is no grid here: a header of strikes or tenors, and under it rows that start with a term such as 5Y");
    }

    /** A term as a spreadsheet may spell it, as {@code 18 months} or {@code 1.5y}, or null. */
    static @Nullable Term term(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher parts = TERM.matcher(upper);
        try {
            if (!parts.matches()) {
                return Term.parse(upper);
            }
            char unit = parts.group(3).charAt(0);
            if (parts.group(2) == null) {
                return Term.parse(parts.group(1) + unit);
            }
            double months =
                    12 * Double.parseDouble(parts.group(1) + parts.group(2).replace(',', '.'));
            return unit == 'Y' && months == Math.rint(months) ? Term.ofMonths((int) months) : null;
        } catch (IllegalArgumentException notATerm) {
            return null;
        }
    }

    private static Grid cut(String file, List<Line> lines, int first, char delimiter, int label) {
        List<String> header = new ArrayList<>(Fields.split(lines.get(first - 1).text(), delimiter));
        // Spaces cannot show an empty corner.
        if (delimiter == Fields.SPACES
                && header.size()
                        == Fields.split(lines.get(first).text(), delimiter).size() - 1) {
            header.add(0, "");
        }
        List<String> headings = after(header, label);
        List<Row> rows = new ArrayList<>();
        for (Line line : lines.subList(first, lines.size())) {
            List<String> fields = Fields.split(line.text(), delimiter);
            List<String> cells = after(fields, label);
            String name = label < fields.size() ? fields.get(label) : "";
            if (cells.equals(headings)) {
                continue;
            }
            if (term(name) != null
                    && (cells.size() > headings.size()
                            || (delimiter == Fields.SPACES && cells.size() < headings.size()))) {
                throw new QuoteFileException(file + ":" + line.number() + ": the row has "
                        + Counts.of(cells.size(), "value") + " under " + Counts.of(headings.size(), "heading")
                        + ", so their columns are not known; save the grid with tabs or semicolons");
            }
            cells.addAll(Collections.nCopies(Math.max(0, headings.size() - cells.size()), ""));
            rows.add(new Row(line.number(), name, term(name), cells));
        }
        String title = lines.subList(0, first - 1).stream().map(Line::text).collect(Collectors.joining("\n")) + "\n"
                + (label < header.size() ? header.get(label) : "");
        return new Grid(file, title.toUpperCase(Locale.ROOT), headings, rows);
    }

    /** The fields after the label, less the empty ones at the end. */
    private static List<String> after(List<String> fields, int label) {
        int end = fields.size();
        while (end > label + 1 && fields.get(end - 1).isEmpty()) {
            end--;
        }
        return new ArrayList<>(fields.subList(Math.min(label + 1, end), end));
    }
}
