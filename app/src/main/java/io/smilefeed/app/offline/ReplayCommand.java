package io.smilefeed.app.offline;

import io.smilefeed.app.cli.BrokerOptions;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.MarketOptions;
import io.smilefeed.app.cli.Progress;
import io.smilefeed.app.cli.QuoteFileOptions;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.app.cli.StandardOutput;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.journal.JournalReplay;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.files.FileAccount;
import io.smilefeed.ingest.files.QuoteFiles;
import io.smilefeed.ingest.files.TextFile;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code replay} command. */
@Command(
        name = "replay",
        description = {
            "Runs a tick file, a journal or a quotes topic through the engine, cycle by cycle.",
            "It prints each slice published, as JSON Lines. Consecutive rows with the same time form one cycle. A slice that ceases to exist is a line with the status 'removed'."
        },
        footer = {
            "",
            "Examples:",
            "  smilefeed replay ticks.csv --until 2025-02-10T11:00 --final",
            "  smilefeed replay journal/ --verify",
            "  smilefeed replay --topic smilefeed.quotes.EUR --from-offset 3000 --to-offset 4000"
        })
public final class ReplayCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A tick file, - for standard input, or a journal's folder or segment.")
    private @Nullable Path path;

    @Option(names = "--final", description = "Runs the same cycles, but prints each slice's last state only.")
    private boolean finalOnly;

    @Option(
            names = "--verify",
            description =
                    "Checks that a journal's slices come out bit for bit, or stops at the first difference. The verdict goes to standard error.")
    private boolean verify;

    @Option(
            names = "--topic",
            paramLabel = "TOPIC",
            description = "Reads this quotes topic, or this market's, in place of a file.")
    private @Nullable String topic;

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Mixin
    private ReplayRange range = new ReplayRange();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private Account account = new Account();

    @Mixin
    private QuoteFileOptions quoteFiles = new QuoteFileOptions();

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    private final Rejections rejections = new Rejections();
    private final LatestSlices latest = new LatestSlices();
    private final List<OfflineMarket> markets = new ArrayList<>();
    private boolean differs;

    @Override
    public Integer call() {
        Configuration configuration = options.load();
        boolean isJournal = path != null && JournalReplay.isJournal(path);
        if ((path == null) == (topic == null)) {
            throw new CommandException("replay takes either a FILE or --topic (see 'smilefeed replay --help')");
        }
        if (verify
                && !isJournal
                && (path == null || Files.exists(path) || path.toString().equals(TextFile.STANDARD_INPUT))) {
            throw new CommandException("--verify needs a journal, and " + (path != null ? path : topic)
                    + " is none; compare two replays with 'smilefeed diff'");
        }
        if (broker.isGiven() && topic == null) {
            throw new CommandException(
                    "--bootstrap-server needs --topic; to send a file to Kafka, use 'smilefeed feed'");
        }
        range.check(topic != null, ZoneId.systemDefault());
        OutputOptions.Format format = output.formatOr(OutputOptions.Format.JSON);
        boolean printsAtEnd = finalOnly || format == OutputOptions.Format.SUMMARY;
        boolean isSilent = verify && Terminal.isOutput(); // a person wants the verdict, not the slices
        PrintStream out = StandardOutput.buffered();
        SliceSink sink = printsAtEnd || isSilent ? latest : both(latest, output.printer(format, out));
        List<String> remarks;
        try (Progress progress = new Progress("Replayed", !printsAtEnd && !isSilent)) {
            remarks = path == null
                    ? replayTopic(Objects.requireNonNull(topic), configuration, sink, progress)
                    : isJournal
                            ? replayJournal(path, configuration, sink, progress)
                            : replayFile(path, configuration, sink, progress);
            if (printsAtEnd) {
                output.print(format, out, latest);
            }
        } finally {
            out.flush();
        }
        Terminal.say(remarks);
        if (verify) {
            return differs ? ExitStatus.FLAWED : ExitStatus.DONE;
        }
        output.requireMatch(latest);
        return account.close(rejections, markets, latest);
    }

    private List<String> replayFile(Path file, Configuration configuration, SliceSink sink, Progress progress) {
        try (QuoteFiles files = quoteFiles.open(List.of(file), configuration)) {
            ZoneId zone = files.markets().isEmpty()
                    ? ZoneId.systemDefault()
                    : files.markets().get(0).zone();
            FileMarkets fed = new FileMarkets(files.markets(), rejections, (self, time, fraction) -> {
                if (!range.isBeforeStart(time, zone)) {
                    self.cycle(sink);
                    progress.cycle(fraction);
                }
            });
            FileAccount rows = files.read(time -> !range.isAfterEnd(time, zone), fed);
            fed.cycle(sink); // there is something left only if every row came before --from
            markets.addAll(fed.markets());
            return rows.lines();
        }
    }

    private List<String> replayTopic(String name, Configuration configuration, SliceSink sink, Progress progress) {
        Market market = MarketOptions.find(
                configuration,
                name.startsWith(Topics.QUOTES_PREFIX) ? name.substring(Topics.QUOTES_PREFIX.length()) : name);
        OfflineMarket offline = new OfflineMarket(market, rejections);
        markets.add(offline);
        new TopicReplay(offline, range, rejections, sink).run(broker.connect(configuration.settings()), progress);
        return List.of();
    }

    private List<String> replayJournal(Path journal, Configuration configuration, SliceSink sink, Progress progress) {
        if (range.from != null || quoteFiles.namesMarkets()) {
            throw new CommandException(
                    "--from and --market do not apply to a journal; to start later, name one of its segments");
        }
        Instant until = range.until == null
                ? Instant.MAX
                : Instant.ofEpochMilli(range.until.lastEpochMs(ZoneId.systemDefault()));
        SliceSink counted = (envelope, key, slice) -> {
            sink.publish(envelope, key, slice);
            if (envelope.remaining() == 0 && envelope.channel() == Channel.SURFACES) {
                progress.cycle(Double.NaN);
            }
        };
        JournalReplay.Outcome outcome;
        try {
            outcome =
                    JournalReplay.run(journal, configuration, until, verify, counted, warning -> Terminal.say(warning));
        } catch (IOException e) {
            throw new CommandException(String.valueOf(e.getMessage()), e);
        }
        differs = outcome.firstDifference().isPresent();
        if (verify && outcome.cycles() == 0) {
            throw new CommandException(journal + " holds no cycle to verify");
        }
        if (verify) {
            String verified = "Verified: " + Counts.of(outcome.slices(), "slice") + " in "
                    + Counts.of(outcome.cycles(), "cycle") + " came out bit for bit.";
            return List.of(outcome.firstDifference()
                    .map(difference -> "First difference: " + difference)
                    .orElse(verified));
        }
        return differs
                ? List.of("The replay differs from what the service published; --verify shows where.")
                : List.of();
    }

    private static SliceSink both(SliceSink first, SliceSink second) {
        return (envelope, key, slice) -> {
            first.publish(envelope, key, slice);
            second.publish(envelope, key, slice);
        };
    }
}
