package io.smilefeed.ingest.files;

import io.smilefeed.core.quote.QuoteKey;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One quote file after a first reading, which settles how it spells dates and numbers. */
final class SurveyedFile {
    final TextFile text;
    final Dates dates;
    final Numbers numbers;
    final List<String> remarks = new ArrayList<>();
    /** How many runs of rows with one time it has, as a measure of its length. */
    long cycles;

    boolean hasTimes;
    private boolean encodingRemarked;
    private @Nullable String lastTime;

    /** Takes rows with their line numbers. */
    @FunctionalInterface
    interface RowSink {
        void row(long line, RawRow row);
    }

    SurveyedFile(TextFile text, FileFormat format, Routes routes) {
        this.text = text;
        dates = new Dates(format.dateOrder());
        numbers = new Numbers(format.decimalMark());
        long titleLines = read((line, row) -> observe(line, row, routes));
        if (cycles == 0) {
            throw new QuoteFileException(
                    text.name() + ": there is no row such as 2025-02-10,IR_SWAP/RATE/EUR/2D/6M/10Y,0.025"
                            + (titleLines > 1 ? "; for a grid of vols, use the import command" : ""));
        }
        Dates.Ambiguity ambiguity = dates.ambiguity();
        if (ambiguity != null) {
            throw new QuoteFileException(text.name() + ":" + ambiguity.line() + ": the date " + ambiguity.text()
                    + " is ambiguous; settle it with --date-order dmy (day first) or --date-order mdy (month first)");
        }
        if (dates.shortYear() != null) {
            remarks.add(text.name() + ": the year in " + dates.shortYear()
                    + " was taken to come last; if it comes first, give --date-order ymd.");
        }
        if (titleLines > 0) {
            remarks.add("Skipped " + Counts.of(titleLines, "line") + " above the first row of " + text.name() + ".");
        }
    }

    boolean reachesBackTo(LocalDate date) {
        boolean[] found = {false};
        read((line, row) -> found[0] = found[0] || isOnOrBefore(row.time(), date));
        return found[0];
    }

    private boolean isOnOrBefore(String time, LocalDate date) {
        try {
            return !dates.parse(time).date().isAfter(date);
        } catch (IllegalArgumentException noDate) {
            return false;
        }
    }

    /** Reads the rows, and returns how many lines of titles came before them. */
    long read(RowSink sink) {
        RowSplitter splitter = new RowSplitter();
        text.read(RowSplitter.MAX_LINE, (line, content) -> {
            RawRow row = splitter.split(content);
            if (row != null) {
                sink.row(line, row);
            }
        });
        return splitter.titleLines();
    }

    private void observe(long line, RawRow row, Routes routes) {
        cycles += row.time().equals(lastTime) ? 0 : 1;
        lastTime = row.time();
        if (row.fault() != null) {
            return;
        }
        hasTimes |= !row.time().isEmpty();
        dates.observe(row.time(), line);
        numbers.observe(row.value());
        numbers.observe(row.bid());
        if (!encodingRemarked && text.isGuessed(line)) {
            encodingRemarked = true;
            remarks.add(text.name() + ":" + line
                    + " is not UTF-8 and was read as Windows-1252; name another code page with --encoding.");
        }
        try {
            QuoteKey key = routes.parse(row.key());
            routes.observe(key);
            if (key instanceof QuoteKey.AsOf) {
                dates.observe(row.value(), line);
            }
        } catch (IllegalArgumentException malformed) {
            // The second reading rejects it, in its place among the rows.
        }
    }
}
