package io.smilefeed.calibrators.tranche;

import static io.smilefeed.calibrators.tranche.TestIndex.SMILE;
import static io.smilefeed.calibrators.tranche.TestIndex.at;
import static io.smilefeed.calibrators.tranche.TestIndex.spread;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.copula.MonteCarlo;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.credit.CorrelationSmile;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolTest {
    private static TestMarket calibrated(TestMarket market) {
        return TestIndex.withPapersSmile(market, "5Y");
    }

    private static TestMarket pool(int names) {
        return TestIndex.pool(names, false, "risk=false").set(spread("IX", "5Y"), 0.009);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRecursionAgreesWithMonteCarloAndThePoolWithTheIndex(boolean uneven) {
        TestMarket market = TestIndex.pool(40, uneven, "risk=false")
                .set(spread("IX", "3Y"), 0.007)
                .set("CDS/PRICE/IX/SNRFOR/USD/5Y/100", -0.002);
        Slice smile = calibrated(market).slice(SMILE);
        TestIndex.assertNoArbitrage(smile, "40 names");
        assertThat(CorrelationSmile.of(smile).upfront(0, 1, 0.01)).isCloseTo(-0.002, within(1e-13));
        TrancheStack stack = market.graph()
                .find(TrancheStack.id("IX", "5Y", LossEngine.Kind.RECURSION), TrancheStack.class)
                .orElseThrow();
        for (double point : new double[] {0.03, 0.15}) {
            MonteCarlo.Estimate simulated =
                    stack.simulateProtection(point, at(smile, "correlation", point), 100_000, 11);
            assertThat(at(smile, "protection", point))
                    .as("seed 11")
                    .isCloseTo(simulated.value(), within(3 * simulated.standardError()));
        }
    }

    @Test
    void anIndexWithNoConstituentsIsAPoolOfEqualNames() {
        TestMarket listed = TestIndex.curve(0.03, "risk=false").set(spread("IX", "5Y"), 0.0037);
        IntStream.range(0, 125).forEach(name -> listed.set("INDEX_CDS/WEIGHT/IX/N" + name, 0.008));
        Slice homogeneous = TestIndex.paper("risk=false").slice(SMILE);
        assertThat(homogeneous.status()).isEqualTo(Status.OK);
        assertThat(homogeneous.notes()).singleElement().asString().contains("125 equal names");
        assertThat(calibrated(listed).slice(SMILE).column("protection").numbers())
                .containsExactly(homogeneous.column("protection").numbers(), within(1e-12));
        assertThat(listed.slice(SMILE).notes()).singleElement().asString().contains("and 115 more");
    }

    @Test
    void aDefaultShiftsTheAttachmentPoints() {
        TestMarket hit = pool(25).set("INDEX_CDS/DEFAULT/IX/N7", 0.125);
        hit.set(TestIndex.tranche(0, 0.03), 0.5)
                .set(TestIndex.tranche(0.03, 0.08), 0.09)
                .cycle();
        TestMarket rest = pool(25).withdraw("INDEX_CDS/WEIGHT/IX/N7");
        double shifted = (0.08 - 0.035) / 0.96;
        rest.set(TestIndex.tranche(0, shifted), 0.09).cycle();

        Slice smile = hit.slice(SMILE);
        assertThat(smile.number("settledLoss")).isCloseTo(0.035, within(1e-15));
        assertThat(smile.notes()).singleElement().asString().contains(TestIndex.tranche(0, 0.03), "wiped");
        assertThat(at(smile, "correlation", 0.08))
                .isCloseTo(at(rest.slice(SMILE), "correlation", shifted), within(1e-9));
        assertThat(at(smile, "annuity", 0.03)).isZero();
        assertThat(CorrelationSmile.of(smile).outstanding(0.03, 0.08)).isCloseTo(0.045, within(1e-15));
        assertThat(CorrelationSmile.of(smile).parSpread(0, 1)).isCloseTo(0.009, within(1e-13));
        TestIndex.assertNoArbitrage(smile, "after a default");
    }

    @Test
    void anUpfrontIsPerUnitOfWhatIsLeftOfItsTranche() {
        TestMarket market = TestIndex.curve(0.03).set(spread("IX", "5Y"), 0.006).set("INDEX_CDS/DEFAULT/IX/GONE", 0.1);
        market.set("INDEX_CDS_TRANCHE/PRICE/IX/5Y/0/0.03", 0.4).cycle();
        Slice smile = market.slice(SMILE);
        assertThat(at(smile, "protection", 0.03) - 0.01 * at(smile, "annuity", 0.03))
                .isCloseTo(0.4 * (0.03 - 0.9 / 125), within(1e-13));
    }

    @Test
    void aNameWithNoSpreadsTakesTheAverageUntilItHasSome() {
        TestMarket market = pool(10).withdraw(spread("N3", "3Y")).withdraw(spread("N3", "5Y"));
        Slice smile = calibrated(market).slice(SMILE);
        assertThat(smile.status()).isEqualTo(Status.PARTIAL);
        assertThat(smile.notes()).anyMatch(note -> note.contains("INDEX_CDS/WEIGHT/IX/N3") && note.contains("average"));
        market.set(spread("N3", "5Y"), 0.01).cycle();
        assertThat(market.slice(SMILE).notes()).noneMatch(note -> note.contains("N3"));
        assertThat(market.slice(SMILE)).isEqualTo(market.cold().slice(SMILE));
    }

    @Test
    void aNameThatFailsAndRecoversLeavesNoTrace() {
        TestMarket market = calibrated(pool(10));
        Slice before = market.slice(SMILE);
        market.set("RECOVERY_RATE/RATE/N3/SNRFOR/USD", 1).cycle();
        assertThat(market.slice(SMILE).notes()).anyMatch(note -> note.contains("INDEX_CDS/WEIGHT/IX/N3"));
        market.set("RECOVERY_RATE/RATE/N3/SNRFOR/USD", 0.4).cycle();
        double spread = market.value(spread("N4", "5Y"));
        market.set(spread("N4", "5Y"), 1e-4).cycle();
        assertThat(market.slice(SMILE).notes()).anyMatch(note -> note.contains("hazard/N4"));
        market.set(spread("N4", "5Y"), spread).cycle();
        assertThat(market.slice(SMILE)).isEqualTo(before);
    }

    @Test
    void weightsThatDoNotSumToOneAreDividedByTheirSum() {
        TestMarket doubled = pool(10);
        doubled.keys("INDEX_CDS/WEIGHT").forEach(key -> doubled.set(key, 0.2));
        Slice smile = calibrated(doubled).slice(SMILE);
        assertThat(smile.status()).isEqualTo(Status.PARTIAL);
        assertThat(smile.notes()).anyMatch(note -> note.contains("sum to 2.000000"));
        assertThat(smile.column("protection").numbers())
                .containsExactly(
                        calibrated(pool(10)).slice(SMILE).column("protection").numbers(), within(1e-12));
    }

    @Test
    void anIndexQuoteThatNeedsNegativeHazardRatesIsLeftOutOfLongerTermsOnly() {
        TestMarket market = TestIndex.curve(0.03, "risk=false")
                .set(spread("IX", "3Y"), 0.004)
                .set(spread("IX", "5Y"), 0.001);
        calibrated(TestIndex.withPapersSmile(market, "3Y"));
        assertThat(market.slice(SMILE).notes()).anyMatch(note -> note.startsWith(spread("IX", "5Y") + " is left out"));
        assertThat(market.slice("base-correlation/IX/3Y").notes()).noneMatch(note -> note.contains("left out"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0005, 0.09})
    void anIndexTenTimesOffItsNamesIsDoubted(double indexSpread) {
        TestMarket market = calibrated(pool(10));
        assertThat(market.slice(SMILE).notes()).noneMatch(note -> note.contains("far apart"));
        market.set(spread("IX", "5Y"), indexSpread).cycle();
        assertThat(market.slice(SMILE).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(SMILE).notes())
                .anyMatch(note -> note.startsWith(spread("IX", "5Y")) && note.contains("far apart"));
    }

    @Test
    void aTermBeyondTheIndexQuotesSaysSo() {
        TestMarket market = TestIndex.withPapersSmile(TestIndex.paper("risk=false"), "7Y");
        assertThat(market.slice("base-correlation/IX/7Y").status()).isEqualTo(Status.OK);
        assertThat(market.slice("base-correlation/IX/7Y").notes()).anyMatch(note -> note.contains("as long as"));
        assertThat(market.slice(SMILE).notes()).noneMatch(note -> note.contains("as long as"));
    }

    @Test
    void unequalRecoveriesSayWhereAnnuitiesAreApproximate() {
        TestMarket market = calibrated(pool(10));
        assertThat(market.slice(SMILE).notes()).noneMatch(note -> note.contains("approximate"));
        market.set("RECOVERY_RATE/RATE/N3/SNRFOR/USD", 0.2).cycle();
        assertThat(market.slice(SMILE).status()).isEqualTo(Status.OK);
        assertThat(market.slice(SMILE).notes()).anyMatch(note -> note.endsWith("62.0-100.0% is approximate."));
    }

    @Test
    void anIndexInEurosIsDiscountedOnEstr() {
        TestMarket market = new TestMarket("EUR", TestIndex.AS_OF)
                .set("CDS/CREDIT_SPREAD/IX/SNRFOR/EUR/MM14/5Y", 0.0055)
                .set("INDEX_CDS_TRANCHE/PRICE/IX/5Y/0/0.03/100", 0.29)
                .set("INDEX_CDS_TRANCHE/PRICE/IX/5Y/0.03/0.06/100", 0.05);
        market.cycle();
        assertThat(market.slice(SMILE).notes()).singleElement().asString().contains("Waiting for curve/EUR-ESTR");
        market.set("IR_SWAP/RATE/EUR/2D/1D/10Y", -0.003).cycle();
        assertThat(market.slice(SMILE).status()).isEqualTo(Status.OK);
        assertThat(CorrelationSmile.of(market.slice(SMILE)).upfront(0.03, 0.06, 0.01))
                .isCloseTo(0.05, within(1e-12));
        TestIndex.assertNoArbitrage(market.slice(SMILE), "EUR");
    }

    @Test
    void correlationsWithNoPoolArePublishedWithoutLegs() {
        TestMarket market = TestIndex.curve(0.03).set("RECOVERY_RATE/RATE/IX/SR/USD", 0.4);
        market.set("CDS_INDEX/BASE_CORRELATION/IX/1D/0.03", 0.1)
                .set("CDS_INDEX/BASE_CORRELATION/IX/1D/1.0", 0.5)
                .cycle();
        Slice smile = market.slice("base-correlation/IX/1D");
        assertThat(market.slices("")).noneMatch(slice -> slice.status() == Status.FAILED);
        assertThat(smile.status()).isEqualTo(Status.PARTIAL);
        assertThat(at(smile, "correlation", 1)).isEqualTo(0.5);
        assertThat(at(smile, "protection", 0.03)).isNaN();
    }

    @Test
    void ticksWithdrawalsAndDefaultsGiveTheBitsOfAColdStart() {
        TestMarket market = TestIndex.pool(5, false).set("INDEX_CDS/DEFAULT/IX/N1", 0.3);
        for (String term : List.of("6M", "1Y")) {
            market.set(spread("IX", term), 0.008).set(TestIndex.correlation(term, 0.2), 0.5);
            market.set("INDEX_CDS_TRANCHE/PRICE/IX/" + term + "/0.2/0.35", 0.001);
        }
        List<String> keys = Stream.of("CDS", "INDEX", "RECOVERY")
                .flatMap(prefix -> market.keys(prefix).stream())
                .toList();
        double[] opening = keys.stream().mapToDouble(market::value).toArray();
        Random random = new Random(4);
        for (int tick = 0; tick < 60; tick++) {
            int k = random.nextInt(keys.size());
            if (random.nextInt(5) == 0) {
                market.withdraw(keys.get(k)).cycle();
            } else {
                market.set(keys.get(k), opening[k] * random.nextDouble(0.2, 1.9))
                        .cycle();
            }
            for (Slice cold : market.cold().slices("")) {
                if (cold.status() != Status.FAILED) {
                    assertThat(market.slice(cold.key()))
                            .as("seed 4, tick %d", tick)
                            .isEqualTo(cold);
                }
            }
        }
    }

    @Test
    void aNewValuationDateAndTwoSpellingsGiveTheResultOfAColdStart() {
        TestMarket market = calibrated(pool(10).set("CDS_INDEX/BASE_CORRELATION/IX/60M/0.030", 0.18));
        market.asOf(LocalDate.of(2026, 3, 20)).cycle();
        assertThat(market.slice(SMILE).text("maturity")).isEqualTo("2031-06-20");
        assertThat(market.slice(SMILE).notes()).anyMatch(note -> note.contains("has the same detachment"));
        assertThat(market.slices("")).isEqualTo(market.cold().slices(""));
    }
}
