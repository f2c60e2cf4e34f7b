package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.testkit.Allocation;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tick moves, and what it leaves alone. */
class CapletTickTest {
    @Test
    void aCapTickMovesTwoSegmentsOfOneStrike() {
        TestMarket market = CapTests.day("eur-2025-02-10");
        String slice = CapTests.EUR + "0.02";
        double[] before = market.slice(slice).column("vol").numbers();
        List<String> published =
                market.set("CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.02", 0.0081).cycle();
        double[] after = market.slice(slice).column("vol").numbers();

        assertThat(published)
                .filteredOn(key -> !key.matches(".*caplet-sabr/EUR-EURIBOR-6M/[56]Y"))
                .containsExactlyInAnyOrder(slice, "sensitivity/" + slice, "curve-sensitivity/" + slice);
        assertThat(IntStream.range(0, after.length).filter(i -> after[i] != before[i]))
                .containsExactly(7, 8, 9, 10);
    }

    @Test
    void curveTicksOfAnySizeEndWhereAColdStartDoes() {
        long seed = 3;
        SplittableRandom random = new SplittableRandom(seed);
        TestMarket market = CapTests.day("eur-2025-02-10", "risk=false");
        List<String> swaps = market.keys("IR_SWAP/");
        for (int i = 0; i < 60; i++) {
            String swap = swaps.get(random.nextInt(swaps.size()));
            market.set(swap, market.value(swap) + random.nextDouble(-1, 1) * Math.pow(10, -3 - i % 5))
                    .cycle();
        }
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).isEmpty();
        TestMarket cold = market.cold();
        for (String prefix : List.of("caplet/", "sensitivity/caplet/")) {
            cold.slices(prefix).forEach(slice -> assertClose(market.slice(slice.key()), slice, seed));
        }
    }

    @Test
    void aNewLongerCapRepublishesItsOwnStrikeOnly() {
        TestMarket market = CapTests.day("eur-2025-02-10");
        assertThat(market.set("CAPFLOOR/RATE_NVOL/EUR/40Y/6M/0/0/0.02", 0.0066).cycle())
                .filteredOn(key -> !key.endsWith("/40Y"))
                .hasSize(3)
                .allMatch(key -> key.endsWith("/0.02"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    void randomTicksEndWhereAColdStartDoes(String method) {
        long seed = method.length();
        SplittableRandom random = new SplittableRandom(seed);
        TestMarket market = grid("caplet.method=" + method);
        List<String> caps = market.keys("CAPFLOOR/");
        List<String> swaps = market.keys("IR_SWAP/");
        for (int round = 0; round < 12; round++) {
            for (int i = 0; i < 25; i++) {
                String cap = caps.get(random.nextInt(caps.size()));
                String swap = swaps.get(random.nextInt(swaps.size()));
                switch (random.nextInt(12)) {
                    case 0 -> market.withdraw(cap);
                    case 1 -> market.set(cap, random.nextDouble(0.001, 0.05));
                    case 2 -> market.set(swap, market.value(swap) + random.nextDouble(-2e-4, 2e-4));
                    default -> market.set(cap, random.nextDouble(0.0075, 0.008));
                }
                market.cycle();
            }
            CapTests.assertReprices(market, "CAPFLOOR/");
            List<Slice> cold = market.cold().slices("");
            assertThat(market.slices(""))
                    .extracting(Slice::key)
                    .containsExactlyElementsOf(cold.stream().map(Slice::key).toList());
            cold.stream()
                    .filter(slice -> slice.key().contains("caplet/"))
                    .forEach(slice -> assertClose(market.slice(slice.key()), slice, seed));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    void shiftedVolsAndPremiumsOnSeveralStrikesEndWhereAColdStartDoes(String method) {
        long seed = method.length();
        SplittableRandom random = new SplittableRandom(seed);
        String shift = "CAPFLOOR/SHIFT/EUR/6M";
        String premium = "CAPFLOOR/PRICE/EUR/4Y/6M/0/0/0.04/C";
        TestMarket market = CapTests.risingCurves(0, "caplet.method=" + method)
                .set(shift, 0.01)
                .set(premium, 0.02);
        for (int years : new int[] {1, 2, 3, 5, 7}) {
            for (String strike : List.of("0/0/-0.005", "0/0/0.04", "1/1/0")) {
                market.set("CAPFLOOR/RATE_SLNVOL/EUR/" + years + "Y/6M/" + strike, 0.2);
            }
        }
        List<String> vols = market.keys("CAPFLOOR/RATE");
        List<String> swaps = market.keys("IR_SWAP/");
        for (int i = 1; i <= 100; i++) {
            String swap = swaps.get(random.nextInt(swaps.size()));
            switch (random.nextInt(8)) {
                case 0 -> market.set(shift, random.nextDouble(0.006, 0.02));
                case 1 -> market.set(premium, random.nextDouble(0.01, 0.03));
                case 2, 3 -> market.set(swap, market.value(swap) + random.nextDouble(-2e-4, 2e-4));
                case 4 -> market.set(vols.get(random.nextInt(vols.size())), random.nextDouble(0.05, 0.6));
                default -> market.set(vols.get(random.nextInt(vols.size())), random.nextDouble(0.19, 0.21));
            }
            market.cycle();
            if (i % 25 == 0) {
                market.cold().slices("").stream()
                        .filter(slice -> slice.key().contains("caplet/"))
                        .forEach(slice -> assertClose(market.slice(slice.key()), slice, seed));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    void steadyTicksAllocateNothing(String method) {
        TestMarket market = grid("caplet.method=" + method).set("CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.03", 0.002);
        assertSteady(
                market,
                market.graph(),
                "CAPFLOOR/RATE_NVOL/EUR/3Y/6M/0/0/0.03",
                "CAPFLOOR/RATE_NVOL/EUR/2Y/3M/0/0/0.04",
                "IR_SWAP/RATE/EUR/2D/1D/2Y");
    }

    @Test
    void aColumnWithEveryQuoteLeftOutAllocatesNothing() {
        String cap = "CAPFLOOR/RATE_LNVOL/EUR/2Y/6M/0/0/-0.005";
        TestMarket market = CapTests.risingCurves(0).set(cap, 0.4);
        Graph strips = new Graph(
                market.market(), List.of(new CurveModel(), new CapletModel()), Set.of(Lane.RATES), CapTests.DAY);
        market.graph().forEachQuote(strips::accept);
        assertSteady(market, strips, cap, "IR_SWAP/RATE/EUR/2D/1D/2Y");
        assertThat(market.slice(CapTests.EUR + "-0.005").rows()).isZero();
    }

    private static void assertSteady(TestMarket market, Graph graph, String... keys) {
        market.cycle();
        QuoteKey[] parsed = Stream.of(keys).map(QuoteKeys::parse).toArray(QuoteKey[]::new);
        double[] levels = Stream.of(keys).mapToDouble(market::value).toArray();
        Tick tick = new Tick();
        SliceSink discard = (envelope, key, slice) -> {};
        assertThat(Allocation.steadyBytes(30, step -> {
                    graph.accept(tick.set(parsed[step % keys.length], levels[step % keys.length] + 1e-5 * (step % 7)));
                    graph.cycle(step, discard);
                }))
                .isZero();
    }

    private static TestMarket grid(String... settings) {
        TestMarket market = CapTests.risingCurves(0, settings);
        for (int years : new int[] {1, 2, 3, 4, 5, 7, 10}) {
            for (String column : List.of("6M/0/0/0.03", "6M/1/1/0", years <= 2 ? "3M/0/0/0.04" : "6M/0/0/0.04")) {
                market.set("CAPFLOOR/RATE_NVOL/EUR/" + years + "Y/" + column, 0.0075 + 0.00005 * years);
            }
        }
        market.cycle();
        return market;
    }

    /** The curves start warm, so their last bits may differ. */
    private static void assertClose(Slice warm, Slice cold, long seed) {
        assertThat(warm.notes()).as("seed %d", seed).isEqualTo(cold.notes());
        assertThat(warm.table()).hasSameSizeAs(cold.table());
        for (Column column : cold.table()) {
            for (int row = 0; column.type() == Column.Type.NUMBER && row < column.size(); row++) {
                double value = column.number(row);
                assertThat(warm.column(column.name()).number(row))
                        .as("seed %d, %s, %s", seed, cold.key(), column.name())
                        .isCloseTo(value, within(Double.isNaN(value) ? 0 : 1e-9 + 1e-7 * Math.abs(value)));
            }
        }
    }
}
