package io.smilefeed.calibrators.tranche;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.credit.CorrelationSmile;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CdxDaysTest {
    private static final String INDEX = "CDX-NA-IG-45";
    private static final String SURFACE = "base-correlation/" + INDEX + "/";
    private static final Map<String, TestMarket> DAYS = new HashMap<>();

    /** A day for tests that only read it. */
    private static TestMarket day(String day) {
        return DAYS.computeIfAbsent(day, key -> TestMarket.day(key, "risk=false"));
    }

    private static TestMarket toFiveYears() {
        return TestMarket.day(
                "cdx-2025-11-19", key -> !key.matches("INDEX_CDS_TRANCHE.*/(1Y|2Y|7Y|10Y)/.*"), "risk=false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdx-2025-11-19", "cdx-2025-11-20"})
    void correlationsAndLegsMatchTheReference(String day) {
        for (Map<String, String> row : TestMarket.reference(day + "/base-correlation.csv")) {
            Slice smile = day(day).slice(SURFACE + row.get("term"));
            double detachment = Double.parseDouble(row.get("detachment"));
            assertThat(smile.text("maturity")).isEqualTo(row.get("maturity"));
            assertThat(smile.status()).isEqualTo(row.get("term").equals("1Y") ? Status.PARTIAL : Status.OK);
            assertThat(TestIndex.at(smile, "correlation", detachment))
                    .isCloseTo(Double.parseDouble(row.get("correlation")), within(2e-5));
            for (String leg : List.of("protection", "annuity")) {
                assertThat(TestIndex.at(smile, leg, detachment) / Double.parseDouble(row.get(leg)))
                        .isCloseTo(1, within(5e-5));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdx-2025-11-19", "cdx-2025-11-20"})
    void everyTermRepricesItsQuotesAndTheIndexWithNoArbitrage(String day) {
        TestMarket market = day(day);
        assertThat(market.slices(SURFACE)).hasSize(6);
        for (Slice slice : market.slices(SURFACE)) {
            TestIndex.assertNoArbitrage(slice, day);
            CorrelationSmile smile = CorrelationSmile.of(slice);
            assertThat(smile.parSpread(0, 1))
                    .isCloseTo(market.value(TestIndex.spread(INDEX, slice.name())), within(1e-13));
            assertThat(smile.protection(0.6, 1)).isZero();
            double matchedTo = slice.status() == Status.OK ? 0.15 : 0.03;
            for (String text : market.keys("INDEX_CDS_TRANCHE")) {
                QuoteKey key = QuoteKeys.parse(text);
                if (!text.contains("/" + slice.name() + "/")) {
                    continue;
                }
                if (key instanceof QuoteKey.TrancheUpfront quote && quote.detachment() <= matchedTo) {
                    assertThat(smile.upfront(quote.attachment(), quote.detachment(), quote.coupon()))
                            .isCloseTo(market.value(text), within(1e-12));
                } else if (key instanceof QuoteKey.TrancheSpread quote && quote.detachment() <= matchedTo) {
                    assertThat(smile.parSpread(quote.attachment(), quote.detachment()))
                            .isCloseTo(market.value(text), within(1e-12));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cdx-2025-11-19", "cdx-2025-11-20"})
    void theLawOfLossesRisesToOneAndSpreadsDoNotJumpAtQuotes(String day) {
        for (Slice slice : day(day).slices(SURFACE)) {
            double[] law = slice.column("lossLaw").numbers();
            double[] spreads = slice.column("trancheletSpread").numbers();
            assertThat(law[0]).isPositive();
            assertThat(law[199]).isEqualTo(1);
            for (int row = 1; row < 198; row++) {
                assertThat(law[row]).isGreaterThan(law[row - 1] - 1e-5);
                if (slice.column("quoted").flag(row)) {
                    double neighbours = Math.max(spreads[row - 1] - spreads[row], spreads[row + 1] - spreads[row + 2]);
                    assertThat(spreads[row] - spreads[row + 1]).isLessThan(1.3 * neighbours);
                }
            }
        }
    }

    @Test
    void aTrancheThatNoCorrelationRepricesIsNamedWithItsRange() {
        Slice smile = day("cdx-2025-11-19").slice(SURFACE + "1Y");
        assertThat(smile.notes().get(0)).contains("/1Y/0.03/0.07/100", "reachable range is -0.04");
        assertThat(IntStream.range(0, smile.rows()).filter(smile.column("quoted")::flag))
                .containsExactly(5);
        assertThat(day("cdx-2025-11-19").slice("sensitivity/" + smile.key()).table())
                .extracting(Column::name)
                .containsExactly("quote", "0.03");
    }

    @Test
    void theTopTranchesResidualIsOnlyANote() {
        Slice smile = day("cdx-2025-11-19").slice(SURFACE + "5Y");
        assertThat(smile.notes()).singleElement().asString().contains("/5Y/0.15/1", "residual");
    }

    @Test
    void sensitivitiesEqualBumpsAndASmallMoveMovesTheSmileLittle() {
        TestMarket market = toFiveYears();
        Slice jacobian = market.slice("sensitivity/" + SURFACE + "5Y");
        for (int row = 0; row < jacobian.rows(); row++) {
            String key = jacobian.column("quote").text(row);
            double[] bumped = market.bump(
                    key,
                    1e-7,
                    m -> m.slice(SURFACE + "5Y").column("correlation").numbers());
            for (Column column : jacobian.table().subList(1, 5)) {
                double expected = bumped[(int) Math.round(200 * Double.parseDouble(column.name())) - 1];
                assertThat(column.number(row)).isCloseTo(expected, within(1e-6));
            }
            double[] spreads = market.bump(
                    key,
                    1e-5,
                    m -> m.slice(SURFACE + "5Y").column("trancheletSpread").numbers());
            assertThat(Arrays.stream(spreads).map(Math::abs).max().orElseThrow())
                    .isLessThan(5);
        }
    }

    @Test
    void ticksGiveTheResultOfAColdStart() {
        TestMarket market = toFiveYears();
        Random random = new Random(3);
        for (int tick = 0; tick < 24; tick++) {
            List<String> keys = market.keys(List.of("INDEX_CDS_TRANCHE", "CDS/", "IR_SWAP", "CDS/CREDIT_SPREAD/CDX")
                    .get(tick % 4));
            String key = keys.get(random.nextInt(keys.size()));
            market.set(key, market.value(key) * (0.98 + 0.04 * random.nextDouble()))
                    .cycle();
        }
        TestMarket cold = market.cold();
        for (Slice smile : market.slices(SURFACE)) {
            assertThat(smile.notes()).isEqualTo(cold.slice(smile.key()).notes());
            for (double detachment = 0.005; detachment < 0.5; detachment += 0.005) {
                assertThat(CorrelationSmile.of(smile).correlation(detachment))
                        .as("seed 3")
                        .isCloseTo(CorrelationSmile.of(cold.slice(smile.key())).correlation(detachment), within(1e-8));
            }
        }
    }

    @Test
    void aTickPublishesOnlyTheTermsThatItMoves() {
        TestMarket market = toFiveYears();
        assertThat(market.set("INDEX_CDS_TRANCHE/PRICE/" + INDEX + "/3Y/0/0.03/100", 0.168)
                        .cycle())
                .containsExactly(SURFACE + "3Y", "sensitivity/" + SURFACE + "3Y");
        assertThat(market.set(TestIndex.spread("NAME001", "10Y"), 0.009).cycle())
                .noneMatch(key -> key.contains(SURFACE));
        assertThat(market.set(TestIndex.spread(INDEX, "5Y"), 0.0055).cycle())
                .contains(SURFACE + "5Y")
                .doesNotContain(SURFACE + "3Y");
    }

    @Test
    void aTrancheMissingFromTheMiddleIsNamedAsAGap() {
        TestMarket market = toFiveYears();
        market.withdraw("INDEX_CDS_TRANCHE/PRICE/" + INDEX + "/5Y/0.03/0.07/100")
                .cycle();
        Slice smile = market.slice(SURFACE + "5Y");
        assertThat(smile.status()).isEqualTo(Status.PARTIAL);
        assertThat(smile.notes().get(0)).contains("/5Y/0.07/0.1", "gap", "0.030 to 0.070");
        TestIndex.assertNoArbitrage(smile, "gap");
    }
}
