package io.smilefeed.app.view;

import io.smilefeed.app.broker.StopSignal;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.print.JsonLines;
import io.smilefeed.app.print.Selection;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.client.MarketListener;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.codec.SliceJson;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Follows the surfaces, for a person. */
@Command(
        name = "watch",
        description = {
            "Follows the surfaces as they change.",
            "Prints what exists, and then a line per changed surface: the slice that moved most, its status and its move. Ctrl-C ends it."
        },
        footer = {"%nExamples:", "  smilefeed watch", "  smilefeed watch caplet/EUR-EURIBOR-6M --all"})
public final class WatchCommand implements Callable<Integer> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    /** How often to look for a new market, a dead service and a closed pipe. */
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

    @Mixin
    private ConfigOptions config;

    @Mixin
    private FeedOptions source;

    @Parameters(
            arity = "0..1",
            paramLabel = "SURFACE",
            description =
                    "A surface, one slice's key, or a kind such as caplet or sensitivity. By default, all but risk.")
    private @Nullable String surface;

    @Option(names = "--all", description = "A line for every changed slice.")
    private boolean all;

    @Option(names = "--json", description = "Every changed slice in full, as JSON Lines.")
    private boolean json;

    @Option(names = "--seconds", paramLabel = "N", description = "Stops after this long.")
    private int seconds = Integer.MAX_VALUE;

    private final Map<String, MarketFeed> feeds = new LinkedHashMap<>();
    private final Set<String> silent = new HashSet<>();
    private volatile boolean anySelected;
    private volatile @Nullable RuntimeException outputFailure;

    @Override
    public Integer call() throws InterruptedException {
        if (seconds < 0) {
            throw new CommandException("--seconds must not be negative");
        }
        try (StopSignal stop = new StopSignal();
                BrokerMarkets broker = source.connect(config.load())) {
            try {
                watch(broker, stop);
            } finally {
                feeds.values().forEach(MarketFeed::close);
            }
        }
        requireOutput();
        return ExitStatus.DONE;
    }

    private void watch(BrokerMarkets broker, StopSignal stop) throws InterruptedException {
        subscribeToNew(broker, broker.names());
        if (!anySelected) {
            System.err.println("Waiting: "
                    + (feeds.isEmpty()
                            ? broker.absence()
                            : "there is no " + (surface == null ? "surface" : surface) + " yet"));
        }
        long endNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        while (System.nanoTime() - endNs < 0 && !stop.await(LOOK_EVERY)) {
            requireOutput();
            feeds.forEach(this::reportLiveness);
            subscribeToNew(broker, broker.namesIfQuick());
        }
    }

    private void subscribeToNew(BrokerMarkets broker, List<String> markets) {
        for (String market : markets) {
            feeds.computeIfAbsent(market, name -> {
                // Unless it is asked for, risk would bury the surfaces.
                MarketFeed feed = broker.subscribe(name, surface != null);
                feed.addListener(new Printer(Selection.of(surface, null)));
                return feed;
            });
        }
    }

    /** Feeds print on their own threads, where a closed pipe or a full disk would not end the command. */
    private void requireOutput() {
        RuntimeException failure = outputFailure;
        if (failure != null) {
            throw failure;
        }
    }

    private void print(Stream<String> lines) {
        try {
            System.out.print(lines.map(line -> line + System.lineSeparator()).collect(Collectors.joining()));
            System.out.flush();
        } catch (RuntimeException e) {
            outputFailure = e;
        }
    }

    private void reportLiveness(String market, MarketFeed feed) {
        if (feed.isLive() ? silent.remove(market) : silent.add(market)) {
            System.err.println(
                    line(market, feed.isLive() ? "is live again" : "is not live: no heartbeat from a service"));
        }
    }

    private static String line(String market, String text) {
        return LocalTime.now(ZoneId.systemDefault()).format(TIME) + " " + market + " " + Terminal.printable(text);
    }

    /** Owned by one feed. */
    private final class Printer implements MarketListener {
        private final Selection selection;
        private @Nullable MarketSnapshot before;

        Printer(Selection selection) {
            this.selection = selection;
        }

        @Override
        public void onCycle(MarketSnapshot snapshot, Set<String> changedKeys) {
            List<String> keys = selection.among(changedKeys);
            if (!keys.isEmpty()) {
                anySelected = true;
                print(lines(snapshot, keys));
            }
            before = snapshot;
        }

        private Stream<String> lines(MarketSnapshot snapshot, List<String> keys) {
            if (json) {
                return keys.stream()
                        .map(key -> snapshot.slice(key)
                                .map(SliceJson::of)
                                .orElseGet(() -> JsonLines.removal(snapshot.market(), key)));
            }
            CycleLines lines = new CycleLines(before, snapshot);
            return (all ? lines.each(keys) : lines.summary(keys)).stream().map(text -> line(snapshot.market(), text));
        }
    }
}
