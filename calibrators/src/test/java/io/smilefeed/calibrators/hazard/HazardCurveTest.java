package io.smilefeed.calibrators.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.testkit.Allocation;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HazardCurveTest {
    private static final LocalDate AS_OF = LocalDate.of(2025, 11, 19);
    private static final String SLICE = "hazard/ACME/nodes";
    private static final String RECOVERY = "RECOVERY_RATE/RATE/ACME/SNRFOR/USD";

    static String spread(String term) {
        return "CDS/CREDIT_SPREAD/ACME/SNRFOR/USD/" + term;
    }

    static TestMarket market(LocalDate asOf, double rate, double slope) {
        TestMarket market = new TestMarket("USD", asOf);
        for (int years : new int[] {1, 2, 3, 5, 10, 30}) {
            market.set("IR_SWAP/RATE/USD/SOFR/2D/1D/" + years + "Y", rate + slope * Math.log(years));
        }
        return market;
    }

    private static TestMarket acme() {
        TestMarket market = market(AS_OF, 0.03, 0.004)
                .set(RECOVERY, 0.35)
                .set(spread("1Y"), 0.004)
                .set("CDS/PRICE/ACME/SNRFOR/USD/3Y/100", -0.008)
                .set(spread("5Y"), 0.011)
                .set(spread("10Y"), 0.015);
        market.cycle();
        return market;
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdx-2025-11-19", "cdx-2025-11-20"})
    void survivalMatchesTheReference(String day) {
        TestMarket market = TestMarket.day(day, key -> !key.startsWith("INDEX_CDS"));
        double worst = 0;
        for (Map<String, String> row : TestMarket.reference(day + "/survival.csv")) {
            Slice slice = market.slice("hazard/" + row.get("name") + "/nodes");
            int node = slice.column("date").texts().indexOf(row.get("date"));
            assertThat(slice.status()).isEqualTo(Status.OK);
            worst = Math.max(
                    worst, Math.abs(slice.column("survival").number(node) - Double.parseDouble(row.get("survival"))));
        }
        assertThat(worst).isLessThan(2e-5);
    }

    @Test
    void sensitivitiesEqualBumps() {
        TestMarket market = acme();
        Slice jacobian = market.slice("sensitivity/" + SLICE);
        List<String> dates = market.slice(SLICE).column("date").texts();
        assertThat(jacobian.rows()).isEqualTo(5);
        for (int row = 0; row < jacobian.rows(); row++) {
            double[] bumped = market.bump(
                    jacobian.column("quote").text(row),
                    1e-6,
                    m -> m.slice(SLICE).column("hazardRate").numbers());
            for (int node = 0; node < dates.size(); node++) {
                assertThat(jacobian.column(dates.get(node)).number(row)).isCloseTo(bumped[node], within(1e-6));
            }
        }
    }

    @Test
    void ticksGiveTheBitsOfAColdStart() {
        TestMarket market = acme();
        List<String> keys = market.keys("");
        Map<String, Double> start = keys.stream().collect(Collectors.toMap(key -> key, market::value));
        Random random = new Random(7);
        for (int tick = 0; tick < 200; tick++) {
            String key = keys.get(random.nextInt(keys.size()));
            if (!key.startsWith("IR_SWAP")) {
                market.set(key, start.get(key) * (0.1 + 2 * random.nextDouble()))
                        .cycle();
                assertThat(market.slices(""))
                        .as("seed 7, tick %d", tick)
                        .isEqualTo(market.cold().slices(""));
            }
        }
    }

    @Test
    void aRateBeyondTheLastMaturityMovesNoHazardCurve() {
        assertThat(acme().set("IR_SWAP/RATE/USD/SOFR/2D/1D/30Y", 0.05).cycle()).contains(SLICE);
        TestMarket market = acme().withdraw(spread("10Y"));
        market.cycle();
        assertThat(market.set("IR_SWAP/RATE/USD/SOFR/2D/1D/30Y", 0.05).cycle()).doesNotContain(SLICE);
    }

    @Test
    void aQuoteThatNeedsANegativeHazardRateIsLeftOutAndTheNextIsMatched() {
        TestMarket market = acme();
        market.set(spread("5Y"), 0.002).cycle();
        Slice slice = market.slice(SLICE);
        assertThat(slice.status()).isEqualTo(Status.PARTIAL);
        assertThat(slice.notes())
                .singleElement()
                .asString()
                .startsWith(spread("5Y"))
                .contains("negative hazard");
        assertThat(market.slice("sensitivity/" + SLICE).status()).isEqualTo(Status.PARTIAL);

        String lowest = slice.notes().get(0).replaceAll(".* is (.*)\\.$", "$1");
        market.set(spread("5Y"), Double.parseDouble(lowest) + 1e-6).cycle();
        assertThat(market.slice(SLICE).column("hazardRate").number(2)).isBetween(0.0, 1e-5);

        market.withdraw(spread("5Y")).cycle();
        assertThat(slice.column("survival").numbers())
                .containsExactly(market.slice(SLICE).column("survival").numbers(), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({
        "2025-03-19, 5Y, 2029-12-20",
        "2025-03-20, 5Y, 2030-06-20",
        "2025-06-20, 3M, 2025-09-20",
        "2025-09-19, 9M, 2026-03-20",
        "2025-09-20, 9M, 2026-09-20",
        "2025-12-20, 15M, 2027-03-20"
    })
    void maturitiesRollTwiceAYear(LocalDate trade, String term, String maturity) {
        TestMarket market = market(trade, 0.03, 0).set(spread(term), 0.01);
        market.cycle();
        assertThat(market.slice(SLICE).column("date").texts()).containsExactly(maturity);
    }

    @Test
    void expiredOddAndRepeatedTermsAreLeftOutWithANoteEach() {
        TestMarket market = market(LocalDate.of(2025, 3, 19), 0.03, 0);
        Stream.of("3M", "4M", "12M", "1Y", "5Y").forEach(term -> market.set(spread(term), 0.01));
        market.set("CDS/CREDIT_SPREAD/ACME/SUBLT2/USD/5Y", 0.03).cycle();
        Slice slice = market.slice(SLICE);
        assertThat(slice.status()).isEqualTo(Status.PARTIAL);
        assertThat(slice.column("date").texts()).containsExactly("2025-12-20", "2029-12-20");
        assertThat(slice.notes())
                .hasSize(4)
                .anyMatch(note -> note.startsWith(spread("3M")) && note.contains("expired"))
                .anyMatch(note -> note.startsWith(spread("4M")))
                .anyMatch(note -> note.startsWith(spread("1Y")) && note.contains(spread("12M")))
                .anyMatch(note -> note.contains("SUBLT2"));
    }

    @Test
    void aNameWaitsForItsCurveAndARecoveryAloneMakesNoSlice() {
        TestMarket market = new TestMarket("USD", AS_OF)
                .set(spread("5Y"), 0.01)
                .set("RECOVERY_RATE/RATE/OTHER/SR/USD", 0.4)
                .set("CDS/CREDIT_SPREAD/ACME/SNRFOR/EUR/5Y", 0.5);
        market.cycle();
        assertThat(market.slices("hazard/"))
                .singleElement()
                .extracting(Slice::status)
                .isEqualTo(Status.FAILED);
        market.set("IR_SWAP/RATE/USD/SOFR/2D/1D/5Y", 0.03).cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.OK);
        assertThat(market.slice(SLICE).number("recovery")).isEqualTo(0.4);
    }

    @Test
    void aFullRecoveryKeepsTheLastCurveAsStale() {
        TestMarket market = acme();
        market.set(RECOVERY, 1).cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.STALE);
        assertThat(market.slice(SLICE).notes().get(0)).startsWith(RECOVERY);
    }

    @Test
    void aTickAllocatesNothing() {
        Graph graph = acme().graph();
        QuoteKey[] keys = {QuoteKeys.parse(spread("5Y")), QuoteKeys.parse("IR_SWAP/RATE/USD/SOFR/2D/1D/2Y")};
        Tick tick = new Tick();
        assertThat(Allocation.steadyBytes(200, step -> {
                    graph.accept(tick.set(keys[step % 2], 0.01 + 0.0001 * (step % 25)));
                    graph.cycle(step, (envelope, key, slice) -> {});
                }))
                .isZero();
    }
}
