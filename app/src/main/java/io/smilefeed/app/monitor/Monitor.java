package io.smilefeed.app.monitor;

import io.smilefeed.app.service.ServiceObserver;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.PublishedSlice;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Follows a service and keeps what the page and the metrics show. The service's threads hand things over and go on; all
 * decoding and formatting is done by whoever reads.
 */
public final class Monitor implements ServiceObserver, AutoCloseable {
    /** Ten minutes of samples. */
    private static final int SAMPLES_KEPT = 600;

    private static final int REJECTS_KEPT = 200;
    private static final ServiceStatus STARTING =
            new ServiceStatus(false, true, List.of("The service is starting."), List.of(), Map.of(), 0);

    /** One second of a service: the ticks that it took in, and its end-to-end latency by lane. */
    public record Sample(long timeMs, long ticks, Map<String, Latency.Percentiles> lanes) {}

    private record Feed(long ticks, long usable, long lastUsableNs) {}

    private final Map<Stage, Map<Lane, Latency>> stages = new EnumMap<>(Stage.class);
    private final Map<String, Latency> models = new LinkedHashMap<>();
    private final SliceBoard board = new SliceBoard();
    private final Latest<Reject> rejects = new Latest<>(REJECTS_KEPT);
    private final Latest<Sample> samples = new Latest<>(SAMPLES_KEPT);
    private final Map<String, Feed> feeds = new ConcurrentHashMap<>();
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "smilefeed-monitor");
        thread.setDaemon(true);
        return thread;
    });
    private volatile Supplier<ServiceStatus> service = () -> STARTING;

    public Monitor() {
        for (Stage stage : Stage.values()) {
            Map<Lane, Latency> lanes = new EnumMap<>(Lane.class);
            Arrays.stream(Lane.values()).forEach(lane -> lanes.put(lane, new Latency()));
            stages.put(stage, Collections.unmodifiableMap(lanes));
        }
        for (Model model : Models.ALL) {
            models.put(model.name(), new Latency());
        }
    }

    /** Starts to sample a service once a second. Until then it is shown as starting. */
    @SuppressWarnings("FutureReturnValueIgnored") // close() ends the task
    public void follow(Supplier<ServiceStatus> status) {
        service = status;
        sample();
        sampler.scheduleWithFixedDelay(this::sample, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public void timed(Stage stage, Lane lane, long elapsedNs) {
        latency(stage, lane).add(elapsedNs);
    }

    @Override
    public void calibrated(Lane lane, String model, long elapsedNs) {
        Latency latency = models.get(model);
        if (latency != null) {
            latency.add(elapsedNs);
        }
    }

    @Override
    public void rejected(String market, String key, String value, String reason) {
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        rejects.add(new Reject(market, key, value, reason, now));
    }

    @Override
    public void published(Collection<PublishedSlice> slices) {
        long nowNs = System.nanoTime();
        slices.forEach(slice -> board.apply(slice, nowNs));
    }

    public ServiceStatus status() {
        return service.get();
    }

    public SliceBoard board() {
        return board;
    }

    public Latency latency(Stage stage, Lane lane) {
        return Objects.requireNonNull(Objects.requireNonNull(stages.get(stage)).get(lane));
    }

    /** The calibration times by model, over all lanes that run it. */
    public Map<String, Latency> models() {
        return Collections.unmodifiableMap(models);
    }

    /** The latest rejects, oldest first. */
    public List<Reject> rejects() {
        return rejects.list();
    }

    /** The latest samples, oldest first. */
    public List<Sample> samples() {
        return samples.list();
    }

    /** How long a market has had no usable tick, to the second. It counts from when this instance took the market on. */
    public Duration quietFor(String market) {
        Feed feed = feeds.get(market);
        return feed == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - feed.lastUsableNs);
    }

    @Override
    public void close() {
        sampler.shutdownNow();
    }

    private void sample() {
        List<MarketStatus> markets = status().markets();
        feeds.keySet().retainAll(markets.stream().map(MarketStatus::name).collect(Collectors.toSet()));
        long ticks = 0;
        for (MarketStatus market : markets) {
            Feed before = feeds.get(market.name());
            long usable = market.ticks() - market.rejected() - market.ignored();
            long lastUsableNs = before != null && before.usable == usable ? before.lastUsableNs : System.nanoTime();
            feeds.put(market.name(), new Feed(market.ticks(), usable, lastUsableNs));
            ticks += before == null ? 0 : Math.max(0, market.ticks() - before.ticks);
        }
        Map<String, Latency.Percentiles> lanes = new LinkedHashMap<>();
        for (Lane lane : Lane.values()) {
            lanes.put(lane.label(), latency(Stage.END_TO_END, lane).sample());
        }
        samples.add(new Sample(System.currentTimeMillis(), ticks, lanes));
    }
}
