package io.smilefeed.ingest.files;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.validation.Rejection;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Quote files, split into markets and cycles. Each file is read twice: once when it is opened, to learn how it is
 * spelled and which currency each credit index has, and then as a stream, so its length costs no memory.
 */
public final class QuoteFiles implements AutoCloseable {
    private final List<TextFile> texts = new ArrayList<>();
    private final List<SurveyedFile> files = new ArrayList<>();
    private final Routes routes;

    private QuoteFiles(List<Market> markets) {
        routes = new Routes(markets);
    }

    /**
     * Opens files, to be read one after the other.
     *
     * @param paths the files; {@code -} is standard input
     * @param markets the markets that may take rows; each takes those of its currency
     * @throws QuoteFileException if a file cannot be read, holds no rows or is ambiguous
     */
    public static QuoteFiles open(List<Path> paths, FileFormat format, List<Market> markets) {
        QuoteFiles opened = new QuoteFiles(markets);
        try {
            for (Path path : paths) {
                TextFile text = TextFile.open(path, format);
                opened.texts.add(text);
                opened.files.add(new SurveyedFile(text, format, opened.routes));
            }
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** The markets that the files have quotes for. */
    public List<Market> markets() {
        return routes.used();
    }

    /** Whether any row has this date or an earlier one. */
    public boolean reachBackTo(LocalDate date) {
        return files.stream().anyMatch(file -> file.reachesBackTo(date));
    }

    /** Hands every row to the listener. */
    public FileAccount read(QuoteListener listener) {
        return read(time -> true, listener);
    }

    /** Hands the rows whose times are wanted to the listener, and those that have no time. */
    public FileAccount read(Predicate<RowTime> wanted, QuoteListener listener) {
        Reading reading = new Reading(
                routes,
                wanted,
                listener,
                files.stream().mapToLong(file -> file.cycles).sum());
        files.forEach(reading::read);
        return reading.account();
    }

    /** Copies of each market's ticks in the files' order, by the market's name, for a caller that needs no cycles. */
    public Map<String, List<Tick>> ticks(Consumer<Rejection> rejections) {
        Map<String, List<Tick>> ticks = new LinkedHashMap<>();
        read(new QuoteListener() {
            @Override
            public void accepted(Market market, QuoteRow row, Tick tick) {
                ticks.computeIfAbsent(market.name(), name -> new ArrayList<>()).add(new Tick().copyFrom(tick));
            }

            @Override
            public void rejected(Rejection rejection) {
                rejections.accept(rejection);
            }
        });
        return ticks;
    }

    @Override
    public void close() {
        texts.forEach(TextFile::close);
    }
}
