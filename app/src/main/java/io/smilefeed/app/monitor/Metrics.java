package io.smilefeed.app.monitor;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Exemplars;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.smilefeed.app.monitor.ShownSlice.FitError;
import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.config.Setting;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Lane;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** One scrape of a monitor, in the text format of Prometheus. No label's values grow with the quotes. */
public final class Metrics {
    public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    /** A market with more surfaces of a kind than this, as it has hazard curves, reports them as one. */
    private static final int MOST_SURFACES_OF_A_KIND = 8;

    private static final double[] BUCKETS_SECONDS = {
        5e-6,
        1e-5,
        2.5e-5,
        5e-5,
        1e-4,
        2.5e-4,
        5e-4,
        1e-3,
        2.5e-3,
        5e-3,
        0.01,
        0.025,
        0.05,
        0.1,
        0.25,
        1,
        5,
        30,
        Double.POSITIVE_INFINITY
    };

    private final Monitor monitor;
    private final ServiceStatus status;
    private final List<MetricSnapshot> metrics = new ArrayList<>();

    private Metrics(Monitor monitor) {
        this.monitor = monitor;
        this.status = monitor.status();
    }

    public static void write(Monitor monitor, OutputStream out) throws IOException {
        Metrics scrape = new Metrics(monitor);
        scrape.addService();
        scrape.addMarkets();
        scrape.addSurfaces();
        scrape.addLatencies();
        PrometheusTextFormatWriter.create().write(out, new MetricSnapshots(scrape.metrics));
    }

    private void addService() {
        Runtime runtime = Runtime.getRuntime();
        gauge(
                "ready",
                "1 once every market of this instance has caught up and been published.",
                status.ready() ? 1 : 0);
        gauge("healthy", "1 while all threads of the service are alive.", status.healthy() ? 1 : 0);
        gauge(
                "problems",
                "Things that are wrong now; /health lists them.",
                status.problems().size());
        gauge("heap_used_bytes", "Java heap in use.", (double) (runtime.totalMemory() - runtime.freeMemory()));
        gauge("heap_max_bytes", "The limit of the Java heap.", (double) runtime.maxMemory());
        counter("errors", "Errors logged or counted.", Map.of(Labels.EMPTY, (double) status.errors()));
        Map<Labels, Double> rings = new HashMap<>();
        status.ringUse().forEach((ring, use) -> rings.put(Labels.of("ring", ring), use));
        gauge("ring_use_ratio", "The share of a ring that is in use.", rings);
    }

    private void addMarkets() {
        counter("ticks", "Records taken in, rejected and ignored ones included.", byMarket(MarketStatus::ticks));
        counter("ticks_conflated", "Ticks replaced by a later one before a cycle.", byMarket(MarketStatus::conflated));
        counter("ticks_rejected", "Records that were malformed or out of range.", byMarket(MarketStatus::rejected));
        counter("ticks_ignored", "Records that no model reads.", byMarket(MarketStatus::ignored));
        counter("published_slices", "Slices that Kafka has acknowledged.", byMarket(MarketStatus::slices));
        counter("published_bytes", "The size of those slices.", byMarket(MarketStatus::bytes));
        gauge("market_live", "1 once the market has caught up.", byMarket(market -> market.live() ? 1 : 0));
        gauge("consumer_lag_records", "Records of the quotes topic not yet read.", byMarket(MarketStatus::lag));
        gauge(
                "last_tick_age_seconds",
                "Time since the last usable tick.",
                byMarket(market -> monitor.quietFor(market.name()).toSeconds()));
    }

    private void addSurfaces() {
        Map<Labels, Double> counts = new HashMap<>();
        Map<Labels, Double> ages = new HashMap<>();
        Map<Labels, Double> errors = new HashMap<>();
        Map<Labels, Double> shares = new HashMap<>();
        for (MarketStatus market : status.markets()) {
            Map<Status, Integer> byStatus = new EnumMap<>(Status.class);
            labelled(market.name()).forEach((surface, labels) -> {
                ages.merge(labels, (System.nanoTime() - surface.changedNs()) / 1e9, Math::min);
                FitError worst = FitError.NONE;
                for (ShownSlice slice : surface.slices().values()) {
                    byStatus.merge(slice.status(), 1, Integer::sum);
                    worst = worst.worse(slice.fitError());
                }
                keepLargest(errors, labels, worst.rms());
                keepLargest(shares, labels, worst.share());
            });
            for (Status each : Status.values()) {
                counts.put(Labels.of("market", market.name(), "status", each.label()), (double)
                        byStatus.getOrDefault(each, 0));
            }
        }
        gauge("slices", "Slices by status, sensitivities included.", counts);
        gauge("surface_age_seconds", "Time since a slice of the surface was last published.", ages);
        gauge("fit_error", "The worst RMS error of the surface's fits, in the unit of its quotes.", errors);
        gauge("fit_error_ratio", "The worst RMS error of the surface's smiles as a share of the ATM vol.", shares);
    }

    private Map<ShownSurface, Labels> labelled(String market) {
        Map<ShownSurface, Labels> labels = new HashMap<>();
        monitor.board().surfaces(market).values().stream()
                .collect(Collectors.groupingBy(surface -> surface.name().replaceFirst("(?s)/.*", "/*")))
                .forEach((kind, surfaces) -> surfaces.forEach(surface -> labels.put(
                        surface,
                        Labels.of(
                                "market",
                                market,
                                "surface",
                                surfaces.size() > MOST_SURFACES_OF_A_KIND ? kind : surface.name()))));
        return labels;
    }

    private static void keepLargest(Map<Labels, Double> points, Labels labels, double value) {
        if (!Double.isNaN(value)) {
            points.merge(labels, value, Math::max);
        }
    }

    private void addLatencies() {
        Map<Labels, Latency> stages = new HashMap<>();
        for (Stage stage : Stage.values()) {
            for (Lane lane : Lane.values()) {
                stages.put(
                        Labels.of("stage", Setting.label(stage), "lane", lane.label()), monitor.latency(stage, lane));
            }
        }
        histogram("stage_seconds", "Time that a cycle's oldest tick spent in a stage.", stages);
        Map<Labels, Latency> models = new HashMap<>();
        monitor.models().forEach((model, latency) -> models.put(Labels.of("model", model), latency));
        histogram("calibration_seconds", "A model's share of one cycle.", models);
    }

    private Map<Labels, Double> byMarket(ToLongFunction<MarketStatus> value) {
        return status.markets().stream()
                .collect(Collectors.toMap(
                        market -> Labels.of("market", market.name()), market -> (double) value.applyAsLong(market)));
    }

    private void gauge(String name, String help, double value) {
        gauge(name, help, Map.of(Labels.EMPTY, value));
    }

    private void gauge(String name, String help, Map<Labels, Double> points) {
        GaugeSnapshot.Builder gauge =
                GaugeSnapshot.builder().name(prefixed(name)).help(help);
        points.forEach((labels, value) -> gauge.dataPoint(new GaugeDataPointSnapshot(value, labels, null)));
        metrics.add(gauge.build());
    }

    private void counter(String name, String help, Map<Labels, Double> points) {
        CounterSnapshot.Builder counter =
                CounterSnapshot.builder().name(prefixed(name)).help(help);
        points.forEach((labels, value) -> counter.dataPoint(new CounterDataPointSnapshot(value, labels, null, 0)));
        metrics.add(counter.build());
    }

    private void histogram(String name, String help, Map<Labels, Latency> points) {
        HistogramSnapshot.Builder histogram =
                HistogramSnapshot.builder().name(prefixed(name)).help(help);
        points.forEach((labels, latency) -> histogram.dataPoint(new HistogramDataPointSnapshot(
                ClassicHistogramBuckets.of(BUCKETS_SECONDS, latency.counts(BUCKETS_SECONDS)),
                latency.sumSeconds(),
                labels,
                Exemplars.EMPTY,
                0)));
        metrics.add(histogram.build());
    }

    private static String prefixed(String name) {
        return "smilefeed_" + name;
    }
}
