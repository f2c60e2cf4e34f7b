package io.smilefeed.app.demo;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Decimals;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the demo's market as a quote file. */
@Command(
        name = "sample",
        description =
                "Writes the demo's market as a quote file, to try the other commands on or to fill with your own quotes.",
        footer = {
            "",
            "Examples:",
            "  smilefeed sample market.csv && smilefeed calibrate market.csv",
            "  smilefeed sample --market EUR --ticks 1000 ticks.csv"
        })
public final class SampleCommand implements Callable<Integer> {
    /** Both markets are open then, and it is the same day in either time zone. */
    private static final LocalTime OPENING_UTC = LocalTime.of(14, 0);

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    @Mixin
    private DemoMarkets markets = new DemoMarkets();

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Where to write. By default, or with -, standard output.")
    private Path file = Path.of("-");

    @Option(
            names = "--ticks",
            paramLabel = "N",
            description = "Adds this many ticks after the opening quotes, for replay and feed.")
    private long ticks;

    @Option(names = "--force", description = "Replaces the file if it exists.")
    private boolean force;

    @Override
    public Integer call() {
        if (ticks < 0) {
            throw new CommandException("--ticks must not be negative");
        }
        DemoMarkets.Feed feed = markets.feed(config.load());
        if (file.toString().equals("-")) {
            write(feed, System.out);
            return ExitStatus.DONE;
        }
        try (OutputStream out =
                force ? Files.newOutputStream(file) : Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            if (!write(feed, out)) {
                throw new CommandException(file + ": could not be written in full; is the disk full?");
            }
        } catch (FileAlreadyExistsException e) {
            throw new CommandException(file + " exists; --force replaces it", e);
        } catch (IOException e) {
            throw CommandException.cannotWrite(file, e);
        }
        int quotes = feed.markets().stream()
                .mapToInt(market -> market.quotes().size())
                .sum();
        System.err.println(
                "Wrote " + quotes + " quotes" + (ticks > 0 ? " and " + ticks + " ticks" : "") + " to " + file);
        return ExitStatus.DONE;
    }

    /** Says whether everything was written. */
    private boolean write(DemoMarkets.Feed feed, OutputStream target) {
        PrintStream out = new PrintStream(new BufferedOutputStream(target), false, StandardCharsets.UTF_8);
        Instant opening = markets.date().atTime(OPENING_UTC).toInstant(ZoneOffset.UTC);
        // A bare date reads as midnight, and a feed at the file's own pace would then wait hours for the first tick.
        Object openingTime = ticks > 0 ? opening : markets.date();
        feed.markets()
                .forEach(market -> market.quotes().forEach(quote -> row(out, openingTime, quote.key(), quote.value())));
        for (long i = 1; i <= ticks; i++) {
            Instant time = opening.plus(markets.due(i));
            feed.next((market, tick) -> row(out, time, tick.key(), tick.value()));
        }
        return !out.checkError();
    }

    private static void row(PrintStream out, Object time, QuoteKey key, double value) {
        out.print(time + "," + key.text() + "," + Decimals.plain(value) + "\n");
    }
}
