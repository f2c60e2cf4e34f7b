package io.smilefeed.app.service;

import io.smilefeed.calibrators.Models;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.config.Market;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The slices of a cold calibration with no Kafka, lanes or history, to compare a service's with. */
final class ColdCheck {
    /** Warm and cold solvers stop at different points within their own tolerance. */
    private static final double RELATIVE = 1e-5;

    private static final double ABSOLUTE = 1e-8;

    /** Rates and vols, and the discount factors behind them, must also agree to a thousandth of a basis point. */
    private static final Set<String> IN_BASIS_POINTS =
            Set.of("discountFactor", "forward", "vol", "atmVol", "modelVol", "rms", "hazardRate");

    private static final double THOUSANDTH_OF_A_BP = 1e-7;

    private final Map<String, SliceMessage> cold = new TreeMap<>();

    ColdCheck(Market market, Collection<Tick> quotes) {
        Graph graph = Models.graph(market, EnumSet.allOf(Lane.class), LocalDate.now(market.zone()));
        quotes.forEach(graph::accept);
        graph.cycle(0, (envelope, key, slice) -> cold.put(key, envelope.toMessage(slice)));
    }

    Optional<String> firstDifference(Map<String, SliceMessage> published) {
        if (!published.keySet().equals(cold.keySet())) {
            Set<String> odd = new TreeSet<>(cold.keySet());
            odd.addAll(published.keySet());
            odd.removeIf(key -> cold.containsKey(key) && published.containsKey(key));
            return Optional.of("only one side has " + odd);
        }
        return cold.keySet().stream()
                .flatMap(key -> difference(cold.get(key), published.get(key)).map(what -> key + ": " + what).stream())
                .findFirst();
    }

    private static Optional<String> difference(SliceMessage expected, SliceMessage actual) {
        Slice cold = expected.slice();
        Slice warm = actual.slice();
        if (!expected.asOf().equals(actual.asOf()) || !expected.lane().equals(actual.lane())) {
            return Optional.of("as of " + actual.asOf() + " by " + actual.lane());
        }
        if (cold.status() == Status.FAILED && warm.status() == Status.STALE) {
            return Optional.empty(); // a cold start has no last good numbers to fall back on
        }
        if (cold.status() != warm.status()
                || cold.rows() != warm.rows()
                || cold.table().size() != warm.table().size()) {
            return Optional.of(warm.status() + " " + warm.notes() + ", not " + cold.status() + " " + cold.notes());
        }
        return Stream.concat(
                        cold.values().stream().map(value -> difference(value, warm.findValue(value.name()))),
                        cold.table().stream().map(column -> difference(column, warm.findColumn(column.name()))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> difference(Column cold, Optional<Column> found) {
        if (found.isEmpty() || cold.type() != Column.Type.NUMBER || found.get().type() != Column.Type.NUMBER) {
            return found.equals(Optional.of(cold)) ? Optional.empty() : Optional.of(found + ", not " + cold);
        }
        double[] expected = cold.numbers();
        double[] actual = found.get().numbers();
        double scale = Arrays.stream(expected)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        double tolerance = Math.min(
                ABSOLUTE + RELATIVE * scale,
                IN_BASIS_POINTS.contains(cold.name()) ? THOUSANDTH_OF_A_BP : Double.MAX_VALUE);
        return IntStream.range(0, expected.length)
                .filter(row -> Double.compare(expected[row], actual[row]) != 0
                        && !(Math.abs(expected[row] - actual[row]) <= tolerance))
                .mapToObj(row -> cold.name() + "[" + row + "] is " + actual[row] + ", not " + expected[row])
                .findFirst();
    }
}
