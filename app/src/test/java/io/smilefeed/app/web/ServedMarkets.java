package io.smilefeed.app.web;

import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.config.Configuration;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.PublishedSlice;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Real calibrators behind a real monitor and server, with the test in the place of Kafka. */
final class ServedMarkets implements AutoCloseable {
    static final LocalDate DAY = LocalDate.of(2026, 3, 19);
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final Monitor monitor = new Monitor();
    final WebServer server;
    final List<String> problems = new CopyOnWriteArrayList<>();
    volatile boolean ready = true;
    volatile boolean healthy = true;

    private final Configuration configuration;
    private final SliceEncoder encoder;
    private final Map<String, Graph> graphs = new HashMap<>();
    private final Map<String, Long> ticks = new ConcurrentSkipListMap<>();
    private final Map<String, SliceMessage> messages = new TreeMap<>();

    ServedMarkets(SliceFormat format, String... settings) {
        configuration = Configuration.load(null, List.of(settings), ConfigOptions.known());
        encoder = format.newEncoder();
        server = WebServer.start(configuration.settings(), 0, monitor);
        monitor.follow(this::status);
    }

    ServedMarkets open(String currency, MarketSize size) {
        Graph graph = Models.graph(configuration.market(currency).orElseThrow(), EnumSet.allOf(Lane.class), DAY);
        graphs.put(currency, graph);
        SyntheticMarket.of(currency, DAY, 1, size).open(graph::accept);
        cycle(currency);
        return this;
    }

    /** Sets a quote, or withdraws it with NaN, and publishes what moves. */
    void tick(String market, String key, double value) {
        graphs.get(market).accept(new Tick().set(QuoteKeys.parse(key), value));
        cycle(market);
    }

    /** Counts a tick that moves nothing. */
    void pulse(String market) {
        ticks.merge(market, 1L, Long::sum);
    }

    SliceMessage message(String key) {
        return messages.get(key);
    }

    List<SliceMessage> messages() {
        return List.copyOf(messages.values());
    }

    HttpResponse<String> get(String route) throws IOException, InterruptedException {
        return send("GET", route);
    }

    HttpResponse<String> send(String method, String route) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.address() + route))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofMinutes(1))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        server.close();
        monitor.close();
    }

    private void cycle(String market) {
        pulse(market);
        List<PublishedSlice> published = new ArrayList<>();
        graphs.get(market).cycle(ticks.get(market), (envelope, key, slice) -> {
            byte[] bytes = null;
            messages.remove(key);
            if (slice != null) {
                messages.put(key, envelope.toMessage(slice));
                var encoded = encoder.encode(envelope, slice);
                bytes = Arrays.copyOf(encoded.byteArray(), encoded.capacity());
            }
            Status status = slice == null ? Status.FAILED : slice.status();
            published.add(new PublishedSlice(
                    market, envelope.channel(), key, envelope.lane(), envelope.version(), status, 0, bytes));
        });
        monitor.published(published);
    }

    private ServiceStatus status() {
        List<MarketStatus> markets = ticks.entrySet().stream()
                .map(market ->
                        new MarketStatus(market.getKey(), true, market.getValue(), 7, market.getValue(), 0, 0, 0, 0, 0))
                .toList();
        return new ServiceStatus(ready, healthy, List.copyOf(problems), markets, Map.of("in", 0.25), 0);
    }
}
