package io.smilefeed.app.web;

import com.fasterxml.jackson.databind.util.RawValue;
import io.smilefeed.app.monitor.Latency.Percentiles;
import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.monitor.Reject;
import io.smilefeed.app.monitor.ShownSlice;
import io.smilefeed.app.monitor.ShownSurface;
import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.config.Setting;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Lane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the JSON routes answer with, gathered from a monitor on the thread that serves the request. */
final class PageData {
    /** Nobody reads a longer list, and each entry is a slice to decode. */
    private static final int MOST_LISTED = 200;

    record Surface(String name, long revision) {}

    record Doubt(String key, String status, List<String> notes) {}

    /**
     * One market at a glance.
     *
     * @param counts its slices by status
     * @param doubts the first of its slices that are not ok: surfaces before sensitivities, and the worst first
     */
    record Overview(
            ServiceStatus service,
            String market,
            long quietMs,
            long staleAfterMs,
            List<Surface> surfaces,
            Map<String, Long> counts,
            List<Doubt> doubts,
            List<Reject> rejects) {}

    /** The names of all slices of a surface, and those that changed after the revision asked for. */
    record Changes(long revision, List<String> names, List<RawValue> slices) {}

    record Timing(String stage, String part, Percentiles times) {}

    record Latencies(List<Monitor.Sample> samples, List<Timing> totals) {}

    private final Monitor monitor;
    private final Duration staleAfter;

    PageData(Monitor monitor, Duration staleAfter) {
        this.monitor = monitor;
        this.staleAfter = staleAfter;
    }

    /** The overview of a market, or where none is named of the first that has slices. */
    Overview overview(@Nullable String wanted) {
        ServiceStatus status = monitor.status();
        String market = wanted != null
                ? wanted
                : status.markets().stream()
                        .map(MarketStatus::name)
                        .filter(name -> !monitor.board().surfaces(name).isEmpty())
                        .min(Comparator.naturalOrder())
                        .orElse("");
        Collection<ShownSurface> surfaces = monitor.board().surfaces(market).values();
        List<ShownSlice> slices = surfaces.stream()
                .flatMap(surface -> surface.slices().values().stream())
                .toList();
        return new Overview(
                status,
                market,
                monitor.quietFor(market).toMillis(),
                staleAfter.toMillis(),
                surfaces.stream()
                        .map(surface -> new Surface(surface.name(), surface.revision()))
                        .toList(),
                slices.stream()
                        .collect(Collectors.groupingBy(slice -> slice.status().label(), Collectors.counting())),
                slices.stream()
                        .filter(slice -> slice.status() != Status.OK)
                        .sorted(Comparator.comparing(ShownSlice::channel)
                                .thenComparing(ShownSlice::status, Comparator.reverseOrder()))
                        .limit(MOST_LISTED)
                        .map(slice -> new Doubt(slice.key(), slice.status().label(), slice.notes()))
                        .toList(),
                monitor.rejects());
    }

    Optional<Changes> changes(String market, String name, long since) {
        return Optional.ofNullable(monitor.board().surfaces(market).get(name)).map(surface -> {
            long revision = surface.revision();
            Map<String, ShownSlice> slices = new TreeMap<>(surface.slices());
            return new Changes(
                    revision,
                    List.copyOf(slices.keySet()),
                    slices.values().stream()
                            .filter(slice -> slice.revision() > since)
                            .map(slice -> new RawValue(slice.json()))
                            .toList());
        });
    }

    Latencies latencies(long sinceMs) {
        List<Timing> totals = new ArrayList<>();
        for (Stage stage : Stage.values()) {
            for (Lane lane : Lane.values()) {
                totals.add(new Timing(
                        Setting.label(stage),
                        lane.label(),
                        monitor.latency(stage, lane).sinceStart()));
            }
        }
        monitor.models().forEach((model, times) -> totals.add(new Timing("calibration", model, times.sinceStart())));
        totals.removeIf(timing -> timing.times.count() == 0);
        return new Latencies(
                monitor.samples().stream()
                        .filter(sample -> sample.timeMs() > sinceMs)
                        .toList(),
                totals);
    }
}
