package io.smilefeed.app.demo;

import io.smilefeed.app.broker.EmbeddedBroker;
import io.smilefeed.app.broker.StopSignal;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.monitor.Latency.Percentiles;
import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.monitor.ShownSlice;
import io.smilefeed.app.service.Service;
import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.app.web.WebServer;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the whole pipeline on a simulated market, in one process. */
@Command(
        name = "demo",
        description = {
            "Starts a Kafka broker, a simulated EUR and USD market and the service, and shows the surfaces move.",
            "It needs no files, uses free ports on loopback and leaves nothing behind."
        })
public final class DemoCommand implements Callable<Integer> {
    /** A person reads about three lines a second. */
    private static final Duration LINE_EVERY = Duration.ofMillis(330);

    private static final Duration START_WITHIN = Duration.ofMinutes(3);
    private static final Duration STOP_CHECK_EVERY = Duration.ofMillis(100);

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    @Mixin
    private DemoMarkets markets = new DemoMarkets();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Stops after ticking this long. By default, at Ctrl-C.")
    private long seconds = Long.MAX_VALUE;

    @Option(names = "--http-port", paramLabel = "N", description = "The port of the page. By default, a free one.")
    private int httpPort;

    @Override
    public Integer call() throws InterruptedException {
        if (seconds < 0) {
            throw new CommandException("--seconds must not be negative");
        }
        Configuration configuration = config.load();
        DemoMarkets.Feed feed = markets.feed(configuration);
        System.err.println("Starting a Kafka broker and calibrating a simulated market...");
        try (StopSignal stop = new StopSignal();
                Monitor monitor = new Monitor();
                WebServer web = WebServer.start(configuration.settings(), httpPort, monitor);
                EmbeddedBroker broker = EmbeddedBroker.start();
                Producer<byte[], byte[]> producer = open(configuration, broker, feed)) {
            Tape tape = new Tape(monitor, System.out);
            try (Service service = Service.start(configuration, broker.bootstrapServers(), null, tape)) {
                monitor.follow(service::status);
                if (awaitReady(service, stop)) {
                    introduce(feed, web, broker);
                    tape.printHeading();
                    long ticks = tick(feed, producer, tape, stop);
                    service.requireHealthy();
                    summarise(ticks, monitor);
                }
            }
        }
        return ExitStatus.DONE;
    }

    /** Sends the opening quotes, which the service then finds on its topics as it would on any start. */
    private static Producer<byte[], byte[]> open(
            Configuration configuration, EmbeddedBroker broker, DemoMarkets.Feed feed) {
        KafkaClients kafka = new KafkaClients(configuration.settings(), broker.bootstrapServers());
        try (Admin admin = kafka.admin()) {
            TopicSetup.ensure(
                    admin,
                    configuration.settings(),
                    configuration.markets().stream().map(Market::name).toList());
        }
        Producer<byte[], byte[]> producer = kafka.producer(kafka.producerProperties(Map.of("linger.ms", "0")));
        feed.markets().forEach(market -> market.open(tick -> send(producer, market.currency(), tick)));
        producer.flush();
        return producer;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the callback reports a failure
    private static void send(Producer<byte[], byte[]> producer, String market, Tick tick) {
        String key = tick.key().text();
        String value = tick.key() instanceof QuoteKey.AsOf
                ? LocalDate.ofEpochDay((long) tick.value()).toString()
                : Decimals.plain(tick.value());
        producer.send(
                new ProducerRecord<>(
                        Topics.quotes(market),
                        key.getBytes(StandardCharsets.UTF_8),
                        value.getBytes(StandardCharsets.UTF_8)),
                (sent, failure) -> {
                    if (failure != null) {
                        System.err.println("Could not send " + key + ": " + failure.getMessage());
                    }
                });
    }

    /** Says whether the service became ready before the user asked to stop. */
    private static boolean awaitReady(Service service, StopSignal stop) throws InterruptedException {
        long startNs = System.nanoTime();
        while (!service.awaitReady(STOP_CHECK_EVERY)) {
            if (stop.await(Duration.ZERO)) {
                return false;
            }
            if (System.nanoTime() - startNs > START_WITHIN.toNanos()) {
                throw new CommandException("the service did not become ready. "
                        + String.join(" ", service.status().problems()));
            }
        }
        return true;
    }

    private void introduce(DemoMarkets.Feed feed, WebServer web, EmbeddedBroker broker) {
        System.out.println("ready: open " + web.address() + " to see the surfaces"
                + (seconds == Long.MAX_VALUE ? "; Ctrl-C stops the demo" : ""));
        System.out.println("Kafka is on " + broker.bootstrapServers() + ", with "
                + feed.markets().stream()
                        .map(market -> market.quotes().size() + " " + market.currency())
                        .collect(Collectors.joining(" and "))
                + " quotes for " + markets.date() + ".");
        System.out.println("Some of the slices that move follow, each with its latency from tick to publication.");
        System.out.println();
    }

    /** Sends ticks and prints lines, each when it is due, until the end. Returns how many ticks it sent. */
    private long tick(DemoMarkets.Feed feed, Producer<byte[], byte[]> producer, Tape tape, StopSignal stop)
            throws InterruptedException {
        long startNs = System.nanoTime();
        long ticks = 0;
        Duration lineDue = LINE_EVERY;
        while (true) {
            Duration elapsed = Duration.ofNanos(System.nanoTime() - startNs);
            Duration tickDue = markets.due(ticks + 1);
            if (elapsed.toSeconds() >= seconds
                    || stop.await(Collections.min(List.of(tickDue, lineDue)).minus(elapsed))) {
                return ticks;
            }
            if (tickDue.compareTo(lineDue) <= 0) {
                feed.next((market, tick) -> send(producer, market, tick));
                ticks++;
            } else {
                tape.printNext(lineDue);
                lineDue = lineDue.plus(LINE_EVERY);
            }
        }
    }

    private static void summarise(long ticks, Monitor monitor) {
        List<MarketStatus> served = monitor.status().markets();
        Map<Status, Long> statuses = served.stream()
                .flatMap(market -> monitor.board().surfaces(market.name()).values().stream())
                .flatMap(surface -> surface.slices().values().stream())
                .collect(Collectors.groupingBy(ShownSlice::status, TreeMap::new, Collectors.counting()));
        System.out.println();
        System.out.println(ticks + " ticks sent, "
                + served.stream().mapToLong(MarketStatus::rejected).sum() + " rejected; "
                + served.stream().mapToLong(MarketStatus::slices).sum() + " slices published. Now standing: "
                + statuses.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", "))
                + ".");
        for (Lane lane : Lane.values()) {
            Percentiles times = monitor.latency(Stage.END_TO_END, lane).sinceStart();
            if (times.count() > 0) {
                System.out.printf(
                        Locale.ROOT,
                        "%-6s lane, tick to Kafka's acknowledgement: median %s, 99%% %s over %d cycles%n",
                        lane.label(),
                        Tape.milliseconds(times.p50()),
                        Tape.milliseconds(times.p99()),
                        times.count());
            }
        }
    }
}
