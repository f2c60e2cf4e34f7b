package io.smilefeed.calibrators.tranche;

import static io.smilefeed.calibrators.tranche.TestIndex.SMILE;
import static io.smilefeed.calibrators.tranche.TestIndex.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.config.Setting;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.credit.CorrelationSmile;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.testkit.Allocation;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmileTest {
    private static final double[] DETACHMENTS = {0.03, 0.06, 0.09, 0.12, 0.22};

    private static TestMarket paper(Interpolation interpolation) {
        return TestIndex.paper("risk=false", "credit.interpolation=" + Setting.label(interpolation));
    }

    /** The legs at one correlation for every detachment. */
    private static CorrelationSmile flat(TestMarket oneQuote, double correlation) {
        oneQuote.set(TestIndex.correlation("5Y", 0.03), correlation).cycle();
        return CorrelationSmile.of(oneQuote.slice(SMILE));
    }

    private static TestMarket flatMarket() {
        return TestIndex.curve(0.03, "risk=false", "credit.interpolation=linear")
                .set(TestIndex.spread("IX", "5Y"), 0.0037);
    }

    @ParameterizedTest
    @EnumSource
    void everyInterpolationPassesThroughThePapersSmileAndOnlyTheDefaultHasNoArbitrage(Interpolation interpolation) {
        Slice smile = paper(interpolation).slice(SMILE);
        assertThat(smile.status()).isEqualTo(Status.OK);
        assertThat(Arrays.stream(DETACHMENTS).map(point -> at(smile, "correlation", point)))
                .containsExactly(0.17, 0.26, 0.34, 0.41, 0.57);
        assertThat(at(smile, "correlation", 0.045)).isCloseTo(0.215, within(0.01));
        assertThat(CorrelationSmile.of(smile).parSpread(0, 1)).isCloseTo(0.0037, within(1e-13));
        if (interpolation == Interpolation.ARBITRAGE_FREE) {
            TestIndex.assertNoArbitrage(smile, "the paper's smile");
            assertThat(smile.number("scoreRising")).isZero();
        } else {
            assertThat(smile.number("arbitrages")).isPositive();
            assertThat(smile.notes()).anyMatch(note -> note.contains("tranchelets an arbitrage"));
            assertThat(smile.number("scoreRising")).isPositive();
            assertThat(at(smile, "correlation", 0.005)).isCloseTo(0.17, within(1e-12));
            assertThat(at(smile, "correlation", 1)).isCloseTo(0.57, within(1e-12));
        }
    }

    @Test
    void aPublishedCorrelationGivesBothPublishedLegs() {
        Slice smile = paper(Interpolation.ARBITRAGE_FREE).slice(SMILE);
        TestMarket market = flatMarket();
        for (double point : new double[] {0.005, 0.02, 0.045, 0.1, 0.17, 0.3, 0.45}) {
            CorrelationSmile copula = flat(market, at(smile, "correlation", point));
            assertThat(copula.protection(0, point)).isCloseTo(at(smile, "protection", point), within(1e-13));
            assertThat(copula.annuity(0, point)).isCloseTo(at(smile, "annuity", point), within(1e-13));
        }
    }

    @Test
    void whereNoCorrelationExistsBothLegsStillRunToTheIndex() {
        TestMarket market = TestIndex.pool(40, false, "risk=false").set(TestIndex.spread("IX", "5Y"), 0.009);
        market.set(TestIndex.correlation("5Y", 0.03), 0.8)
                .set(TestIndex.correlation("5Y", 0.15), 0.98)
                .cycle();
        Slice smile = market.slice(SMILE);
        assertThat(smile.status()).isEqualTo(Status.OK);
        assertThat(at(smile, "correlation", 0.55)).isNaN();
        assertThat(at(smile, "trancheletSpread", 0.55)).isPositive();
        assertThat(CorrelationSmile.of(smile).parSpread(0, 1)).isCloseTo(0.009, within(1e-13));
        TestIndex.assertNoArbitrage(smile, "a heavy tail");
    }

    @Test
    void localAndCompoundCorrelationsRepriceTheirTranches() {
        Slice smile = paper(Interpolation.ARBITRAGE_FREE).slice(SMILE);
        CorrelationSmile legs = CorrelationSmile.of(smile);
        TestMarket market = flatMarket();
        assertThat(at(smile, "compoundLow", 0.03)).isCloseTo(0.17, within(1e-9));
        assertThat(at(smile, "compoundRoots", 0.03)).isEqualTo(1);
        for (int j = 1; j < DETACHMENTS.length; j++) {
            double point = DETACHMENTS[j];
            assertThat(flat(market, at(smile, "compoundLow", point)).parSpread(DETACHMENTS[j - 1], point))
                    .isCloseTo(legs.parSpread(DETACHMENTS[j - 1], point), within(1e-10));
            assertThat(flat(market, at(smile, "localCorrelation", point)).parSpread(point - 0.005, point))
                    .isCloseTo(at(smile, "trancheletSpread", point), within(1e-10));
        }
    }

    @Test
    void aMezzanineTrancheHasTwoCompoundCorrelationsUpToItsPeakAndNoneAbove() {
        TestMarket market = flatMarket();
        double peak = 0;
        for (double correlation = 0.2; correlation < 0.7; correlation += 0.005) {
            peak = Math.max(peak, flat(market, correlation).parSpread(0.03, 0.06));
        }
        flat(market, 0.2);
        for (double share : new double[] {0.8, 0.99999}) {
            TestMarket quoted = market.cold();
            quoted.set(TestIndex.tranche(0.03, 0.06), share * peak).cycle();
            Slice smile = quoted.slice(SMILE);
            assertThat(at(smile, "compoundRoots", 0.06)).isEqualTo(2);
            assertThat(at(smile, "compoundLow", 0.06)).isLessThan(at(smile, "compoundHigh", 0.06));
            for (String root : List.of("compoundLow", "compoundHigh")) {
                assertThat(flat(market, at(smile, root, 0.06)).parSpread(0.03, 0.06))
                        .isCloseTo(share * peak, within(1e-10));
            }
        }
        market.set(TestIndex.tranche(0.03, 0.06), 1.01 * peak).cycle();
        assertThat(at(market.slice(SMILE), "compoundRoots", 0.06)).isZero();
        assertThat(at(market.slice(SMILE), "compoundLow", 0.06)).isNaN();
    }

    @Test
    void quotesThatHoldAnArbitrageAreNamedAndStillRepriced() {
        TestMarket market = flatMarket();
        TestMarket quoted = TestIndex.curve(0.03)
                .set(TestIndex.spread("IX", "5Y"), 0.0037)
                .set(TestIndex.tranche(0, 0.03), flat(market, 0.2).parSpread(0, 0.03))
                .set(TestIndex.tranche(0.03, 0.06), 0.004)
                .set(TestIndex.tranche(0.06, 0.09), 0.005);
        quoted.cycle();
        Slice smile = quoted.slice(SMILE);
        assertThat(smile.status()).isEqualTo(Status.PARTIAL);
        assertThat(smile.notes().get(0))
                .contains(TestIndex.tranche(0.03, 0.06), TestIndex.tranche(0.06, 0.09), "arbitrage");
        assertThat(smile.number("arbitrages")).isEqualTo(1);
        assertThat(CorrelationSmile.of(smile).parSpread(0.06, 0.09)).isCloseTo(0.005, within(1e-13));
    }

    @Test
    void aNoteSaysWhereExpectedLossFallsAsTheTermGrows() {
        TestMarket market = TestIndex.curve(0.03, "risk=false").set(TestIndex.spread("IX", "5Y"), 0.0037);
        TestIndex.withPapersSmile(TestIndex.withPapersSmile(market, "4Y"), "5Y");
        assertThat(market.slice(SMILE).notes()).noneMatch(note -> note.contains("falls"));
        market.set(TestIndex.correlation("4Y", 0.22), 0.45).cycle();
        assertThat(market.slice(SMILE).notes()).anyMatch(note -> note.contains("12.0-22.0% falls from 4Y to 5Y"));
        assertThat(market.slice(SMILE).status()).isEqualTo(Status.OK);
    }

    @Test
    void anEquityQuoteOutOfReachKeepsTheLastSmileAsStale() {
        TestMarket market = flatMarket().set(TestIndex.tranche(0, 0.03), 0.1);
        market.cycle();
        Slice good = market.slice(SMILE);
        market.set(TestIndex.tranche(0, 0.03), 0.9).cycle();
        assertThat(market.slice(SMILE).status()).isEqualTo(Status.STALE);
        assertThat(market.slice(SMILE).notes().get(0)).contains(TestIndex.tranche(0, 0.03), "reachable range");
        market.set(TestIndex.tranche(0, 0.03), 0.1).cycle();
        assertThat(market.slice(SMILE)).isEqualTo(good);
    }

    @ParameterizedTest
    @ValueSource(strings = {"arbitrage-free", "bezier", "integral", "convolution"})
    void aTrancheTickAllocatesNothing(String interpolation) {
        assertAllocatesNothing(
                TestIndex.paper("risk=false", "credit.interpolation=" + interpolation),
                TestIndex.correlation("5Y", 0.06));
    }

    @ParameterizedTest
    @ValueSource(strings = {"recursion", "large-pool", "beta"})
    void aNameTickAllocatesNothingEvenWithRisk(String engine) {
        TestMarket market = TestIndex.pool(9, false, "credit.engine=" + engine).set(TestIndex.spread("IX", "1Y"), 0.01);
        market.set(TestIndex.correlation("6M", 0.1), 0.3).cycle();
        assertAllocatesNothing(market, TestIndex.spread("N1", "3Y"));
    }

    private static void assertAllocatesNothing(TestMarket market, String text) {
        QuoteKey key = QuoteKeys.parse(text);
        double value = market.value(text);
        Tick tick = new Tick();
        assertThat(Allocation.steadyBytes(20, step -> {
                    market.graph().accept(tick.set(key, value * (1 + 0.001 * (step % 5))));
                    market.graph().cycle(step, (envelope, name, slice) -> {});
                }))
                .isZero();
    }
}
