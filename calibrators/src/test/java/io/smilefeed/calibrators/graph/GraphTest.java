package io.smilefeed.calibrators.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 5);
    private static final String A = "RECOVERY_RATE/RATE/A/SNRFOR/EUR";
    private static final String B = "RECOVERY_RATE/RATE/B/SNRFOR/EUR";

    private final List<String> calibrated = new ArrayList<>();
    private final Map<String, SliceMessage> published = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();
    private Graph graph = graph(EnumSet.allOf(Lane.class));

    /** Publishes a number rounded down. A negative one fails as expected, and 13 throws half-way. */
    private final class Floor extends Node {
        private final DoubleSupplier source;
        private final SliceBuffer slice;
        private final ColumnBuffer value;

        Floor(String surface, String name, DoubleSupplier source) {
            this.source = source;
            slice = surfaceSlice(surface, name);
            value = slice.addNumber("value");
        }

        @Override
        protected boolean calibrate() {
            calibrated.add(id());
            double before = value.number(0);
            value.set(Math.floor(source.getAsDouble()));
            if (value.number(0) < 0) {
                throw new CalibrationException("It is negative.");
            }
            if (value.number(0) == 13) {
                throw new IllegalStateException("unlucky");
            }
            return value.number(0) != before;
        }
    }

    private static final class TestModel extends Model {
        private final Consumer<Plan> planner;

        TestModel(String name, Lane lane, List<String> uses, Consumer<Plan> planner) {
            super(name, lane, Use.ALWAYS, uses.toArray(String[]::new));
            this.planner = planner;
        }

        @Override
        public boolean reads(QuoteKey key) {
            return key instanceof QuoteKey.Recovery;
        }

        @Override
        public void plan(Plan plan) {
            planner.accept(plan);
        }
    }

    private Graph graph(Set<Lane> lanes) {
        Model floors = new TestModel(
                "floor",
                Lane.RATES,
                List.of(),
                plan -> plan.quotes(QuoteKey.Recovery.class).forEach(quote -> {
                    if (quote.key().name().equals("Z")) {
                        throw new IllegalArgumentException("no Z");
                    }
                    plan.node(
                            "floor/" + quote.key().name(),
                            List.of(quote),
                            () -> new Floor("floor", quote.key().name(), quote::value));
                }));
        Model halves = new TestModel(
                "half",
                Lane.SLOW,
                List.of("floor"),
                plan -> plan.find("floor/A", Floor.class)
                        .ifPresent(a -> plan.node(
                                "half/A", List.of(a), () -> new Floor("half", "A", () -> a.value.number(0) / 2))));
        Graph made = new Graph(new TestMarket("EUR", DAY).market(), List.of(floors, halves), lanes, DAY);
        made.observe(new CycleObserver() {
            @Override
            public void fault(String where, RuntimeException cause) {
                faults.add(where);
            }
        });
        return made;
    }

    private GraphTest set(String key, double value) {
        graph.accept(new Tick().set(QuoteKeys.parse(key), value));
        return this;
    }

    private void cycle() {
        calibrated.clear();
        published.clear();
        graph.cycle(1, (envelope, key, slice) -> published.put(key, slice == null ? null : envelope.toMessage(slice)));
    }

    private Slice slice(String key) {
        return published.get(key).slice();
    }

    @Test
    void aBurstRecalibratesOnlyItsDependantsAndOnce() {
        set(A, 2).set(B, 5).cycle();
        set(A, 4).set(A, 6).cycle();
        assertThat(calibrated).containsExactly("floor/A", "half/A");
        assertThat(slice("half/A").number("value")).isEqualTo(3);
    }

    @Test
    void anUnchangedResultStopsThePropagation() {
        set(A, 2).cycle();
        set(A, 2.5).cycle();
        assertThat(calibrated).containsExactly("floor/A");
        assertThat(published).isEmpty();
    }

    @Test
    void aNewKeyRebuildsOnlyWhatReadsItAndLosesNoTickOfTheSameCycle() {
        set(A, 2).cycle();
        set(B, 5).cycle();
        assertThat(calibrated).containsExactly("floor/B");
        set(A, 3).set(B, Double.NaN).cycle();
        assertThat(published).containsOnlyKeys("floor/A", "floor/B").containsEntry("floor/B", null);
    }

    @Test
    void remainingCountsDownWithinEachLane() {
        set(A, 2).set(B, 5).cycle();
        assertThat(published.values().stream().map(message -> message.lane() + message.remaining()))
                .containsExactly("rates1", "rates0", "slow0");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 13})
    void aFailureKeepsTheLastGoodNumbersAndSaysSoDownstream(double bad) {
        set(A, 4).set(B, 1).cycle();
        set(A, bad).set(B, 2).cycle();
        assertThat(slice("floor/A").status()).isEqualTo(Status.STALE);
        assertThat(slice("floor/A").number("value")).isEqualTo(4);
        assertThat(slice("half/A").status()).isEqualTo(Status.STALE);
        assertThat(slice("half/A").notes().get(0)).startsWith("Waiting for floor/A.");
        assertThat(slice("floor/B").status()).isEqualTo(Status.OK);
        assertThat(faults).hasSize(bad == 13 ? 1 : 0);
        set(A, 4).cycle();
        assertThat(published.values())
                .hasSize(2)
                .allMatch(message -> message.slice().status() == Status.OK);
    }

    @Test
    void anotherDaysNumbersAreNeverPassedOffAsStale() {
        set(A, 4).cycle();
        set(A, -1).set("AS_OF", (double) DAY.plusDays(1).toEpochDay()).cycle();
        assertThat(slice("floor/A").status()).isEqualTo(Status.FAILED);
        assertThat(slice("floor/A").values()).isEmpty();
    }

    @Test
    void aRestoredSliceStandsInAfterARestart() {
        set(A, 4).cycle();
        graph = graph(EnumSet.allOf(Lane.class));
        graph.restore(published.get("floor/A"));
        set(A, -1).cycle();
        assertThat(slice("floor/A").status()).isEqualTo(Status.STALE);
        assertThat(slice("floor/A").number("value")).isEqualTo(4);
    }

    @Test
    void anInheritedSliceThatNoLongerExistsIsRemovedWithinTheFirstCycle() {
        graph.inherit("floor/A", Lane.RATES, Channel.SURFACES);
        graph.inherit("floor/B", Lane.RATES, Channel.SURFACES);
        set(A, 4).cycle();
        assertThat(published).containsEntry("floor/B", null);
        assertThat(published.get("floor/A").remaining()).isOne();
    }

    @Test
    void aLaneBuildsWhatItNeedsInSilenceAndNoMore() {
        graph = graph(EnumSet.of(Lane.SLOW));
        set(A, 4).set(B, 1).cycle();
        assertThat(calibrated).containsExactly("floor/A", "half/A");
        assertThat(published).containsOnlyKeys("half/A");
    }

    @Test
    void aDoubtOnAQuoteReachesEverySliceBuiltOnItUntilItIsLifted() {
        set(A, 4).set(B, 1).cycle();
        graph.accept(new Tick().set(QuoteKeys.parse(A), 4).withDoubt("It is old."));
        cycle();
        assertThat(published).containsOnlyKeys("floor/A", "half/A");
        assertThat(slice("floor/A").notes()).containsExactly("It is old.");
        assertThat(slice("half/A").notes()).containsExactly("It is old.");
        assertThat(slice("half/A").status()).isEqualTo(Status.PARTIAL);
        set(A, 4).cycle();
        assertThat(published.values())
                .hasSize(2)
                .allMatch(message -> message.slice().status() == Status.OK);
    }

    @Test
    void aModelThatCannotPlanSaysSoAndTheRestGoesOn() {
        set(A, 4).set("RECOVERY_RATE/RATE/Z/SNRFOR/EUR", 1).cycle();
        assertThat(slice("fault/floor").status()).isEqualTo(Status.FAILED);
        assertThat(slice("half/A").status()).isEqualTo(Status.OK);
    }
}
