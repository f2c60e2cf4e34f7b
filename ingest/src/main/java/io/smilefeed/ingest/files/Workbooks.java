package io.smilefeed.ingest.files;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an xlsx workbook as tab-separated lines, with dates and percentages spelled as such. */
final class Workbooks {
    /** Spreadsheets keep 15 digits, and store 0.07 as 7.0000000000000007E-2. */
    private static final MathContext SHOWN = new MathContext(15);

    /** Literal text, escapes and colours in a number format. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]");

    private Workbooks() {}

    static void read(InputStream in, String name, @Nullable String sheet, TextFile.LineSink sink) {
        List<Map.Entry<Integer, String>> lines;
        try (ReadableWorkbook workbook = new ReadableWorkbook(in, new ReadingOptions(true, true));
                Stream<Row> rows = choose(workbook, name, sheet).openStream()) {
            lines = rows.map(row -> Map.entry(row.getRowNum(), line(row))).toList();
        } catch (QuoteFileException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // the library reports a damaged file in many ways
            throw new QuoteFileException(name + ": this is a zip archive, but not an xlsx workbook that can be read");
        }
        lines.forEach(line -> sink.line(line.getKey(), line.getValue()));
    }

    private static Sheet choose(ReadableWorkbook workbook, String name, @Nullable String wanted) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        List<Sheet> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (wanted == null ? hasCells(sheet) : sheet.getName().equalsIgnoreCase(wanted)) {
                found.add(sheet);
            }
        }
        if (found.isEmpty() && wanted != null) {
            sheets.stream()
                    .filter(sheet -> wanted.equals(String.valueOf(sheet.getIndex() + 1)))
                    .forEach(found::add);
        }
        if (found.size() != 1) {
            throw new QuoteFileException(name + ": choose a sheet that holds quotes with --sheet; the workbook has "
                    + sheets.stream().map(Sheet::getName).collect(Collectors.joining(", ")));
        }
        return found.get(0);
    }

    private static boolean hasCells(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.getPhysicalCellCount() > 0);
        }
    }

    private static String line(Row row) {
        return row.stream()
                .map(cell -> cell == null
                        ? ""
                        : '"' + text(cell).replaceAll("[\r\n\t]", " ").replace("\"", "\"\"") + '"')
                .collect(Collectors.joining("\t"));
    }

    private static String text(Cell cell) {
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            // An empty cell withdraws a quote, which a formula that was never computed must not do.
            return cell.getText().isEmpty() && cell.getFormula() != null && cell.getRawValue() == null
                    ? "=" + cell.getFormula()
                    : cell.getText();
        }
        String format = DECORATION
                .matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (format.contains("yy")) {
            LocalDateTime time = cell.asDate();
            return (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time).toString();
        }
        if (format.contains("h:mm")) {
            return cell.asDate().toLocalTime().toString();
        }
        BigDecimal shown = number.round(SHOWN);
        return format.contains("%")
                ? shown.movePointRight(2).stripTrailingZeros().toPlainString() + "%"
                : shown.stripTrailingZeros().toPlainString();
    }
}
