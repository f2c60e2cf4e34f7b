package io.smilefeed.calibrators.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.curve.DiscountCurve;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.testkit.Allocation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveBootstrapTest {
    private static final LocalDate AS_OF = LocalDate.of(2026, 3, 5);
    private static final String ESTR = "curve/EUR-ESTR/nodes";
    private static final String EURIBOR = "curve/EUR-EURIBOR-6M/nodes";
    private static final String OIS = "IR_SWAP/RATE/EUR/ESTER/2D/1D/";
    private static final String SWAP_6M = "IR_SWAP/RATE/EUR/2D/6M/";
    private static final String SWAP_3M = "IR_SWAP/RATE/EUR/2D/3M/";
    private static final String BASIS = "BASIS_SWAP/BASIS_SPREAD/3M/6M/EUR/";

    /** A humped curve whose 6M swaps are quoted to 10 years, and as 3M swaps with a basis beyond. */
    private static TestMarket market(String... settings) {
        TestMarket market = new TestMarket("EUR", AS_OF, settings)
                .set("MM/RATE/EUR/ESTER/0D/1D", 0.0195)
                .set(OIS + "3M", 0.0197)
                .set(OIS + "18M", 0.0209)
                .set("MM/RATE/EUR/2D/6M", 0.0221)
                .set("FRA/RATE/EUR/3M/6M", 0.0226);
        for (int years : new int[] {1, 2, 3, 5, 10, 20, 30}) {
            double rate = 0.019 + 0.0019 * years * Math.exp(-years / 16.0);
            market.set(OIS + years + "Y", rate).set(SWAP_3M + years + "Y", rate + 0.0015);
            market.set((years <= 10 ? SWAP_6M : BASIS) + years + "Y", years <= 10 ? rate + 0.0026 : 0.0004);
        }
        market.cycle();
        return market;
    }

    private static double[] zeroRates(Slice curve) {
        return IntStream.range(0, curve.rows())
                .mapToDouble(row -> -Math.log(curve.column("discountFactor").number(row))
                        / curve.column("time").number(row))
                .toArray();
    }

    private static void assertSameCurves(TestMarket actual, TestMarket expected, String why) {
        assertThat(actual.slices("curve/")).as(why).hasSameSizeAs(expected.slices("curve/"));
        for (Slice slice : expected.slices("curve/")) {
            assertThat(actual.slice(slice.key()).status()).as(why).isEqualTo(slice.status());
            if (slice.status() != Status.FAILED) {
                assertThat(zeroRates(actual.slice(slice.key())))
                        .as(why)
                        .containsExactly(zeroRates(slice), within(1e-10));
            }
        }
    }

    /** A par rate from the published slices alone. */
    private static double parRate(TestMarket market, String curve, SwapDates dates) {
        DiscountCurve forecast = DiscountCurve.of(market.slice(curve));
        DiscountCurve discount = DiscountCurve.of(market.slice(ESTR));
        ToDoubleFunction<LocalDate> time = date -> CurveTime.between(AS_OF, date);
        double floating = 0;
        for (int i = 0; i < dates.floatingPayments().size(); i++) {
            double growth = forecast.discount(
                            time.applyAsDouble(dates.floating().get(i)))
                    / forecast.discount(time.applyAsDouble(dates.floating().get(i + 1)));
            floating += (growth - 1)
                    * discount.discount(
                            time.applyAsDouble(dates.floatingPayments().get(i)));
        }
        double annuity = 0;
        for (int i = 0; i < dates.fixedPayments().size(); i++) {
            annuity += dates.fixedAccruals().get(i)
                    * discount.discount(time.applyAsDouble(dates.fixedPayments().get(i)));
        }
        return floating / annuity;
    }

    private static IndexConvention index(TestMarket market, String tenor) {
        return market.market().index("", Term.parse(tenor)).orElseThrow();
    }

    private static SwapDates swap(TestMarket market, String tenor, String term) {
        return SwapDates.swap(index(market, tenor), index(market, tenor).spot(AS_OF), Term.parse(term));
    }

    @ParameterizedTest
    @ValueSource(strings = {"log-linear", "linear-zero", "cubic"})
    void thePublishedCurvesRepriceTheirQuotes(String interpolation) {
        TestMarket market = market("curve.interpolation=" + interpolation);
        for (String term : List.of("1Y", "3Y", "10Y", "30Y")) {
            double sixMonth = term.equals("30Y")
                    ? market.value(SWAP_3M + term) + market.value(BASIS + term)
                    : market.value(SWAP_6M + term);
            assertThat(parRate(market, ESTR, swap(market, "1D", term)))
                    .isCloseTo(market.value(OIS + term), within(1e-13));
            assertThat(parRate(market, EURIBOR, swap(market, "6M", term))).isCloseTo(sixMonth, within(1e-13));
            assertThat(parRate(market, "curve/EUR-EURIBOR-3M/nodes", swap(market, "3M", term)))
                    .isCloseTo(market.value(SWAP_3M + term), within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"log-linear", "linear-zero", "cubic"})
    void sensitivitiesEqualBumps(String interpolation) {
        TestMarket market = market("curve.interpolation=" + interpolation);
        for (String curve : List.of(ESTR, EURIBOR)) {
            List<String> dates = market.slice(curve).column("date").texts();
            for (Slice risk :
                    List.of(market.slice("sensitivity/" + curve), market.slice("curve-sensitivity/" + curve))) {
                for (int row = 0; row < risk.rows(); row++) {
                    double[] bumped =
                            market.bump(risk.column("quote").text(row), 1e-6, moved -> zeroRates(moved.slice(curve)));
                    for (int node = 0; node < dates.size(); node++) {
                        assertThat(risk.column(dates.get(node)).number(row)).isCloseTo(bumped[node], within(1e-5));
                    }
                }
            }
        }
        assertThat(market.slice("curve-sensitivity/" + EURIBOR).column("quote").texts())
                .contains(OIS + "5Y");
        assertThat(market.slice("sensitivity/" + EURIBOR).column("quote").texts())
                .contains(BASIS + "20Y")
                .doesNotContain(OIS + "5Y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"log-linear", "linear-zero", "cubic"})
    void aForwardSwapsGradientsEqualBumps(String interpolation) {
        TestMarket market = market("curve.interpolation=" + interpolation);
        IndexCurves curves = new IndexCurves(
                market.graph().find("curve/EUR-EURIBOR-6M", Curve.class).orElseThrow(),
                market.graph().find("curve/EUR-ESTR", Curve.class).orElseThrow());
        ForwardSwap swap = curves.swap(LocalDate.of(2041, 3, 7), Term.parse("20Y"));
        double[] rate = new double[curves.quotes().size()];
        double[] annuity = new double[rate.length];
        swap.addRateGradient(1, rate);
        swap.addAnnuityGradient(1, annuity);
        for (int i = 0; i < rate.length; i++) {
            assertThat(market.bump(
                            curves.quotes().get(i).name(), 1e-6, moved -> new double[] {swap.rate(), swap.annuity()}))
                    .containsExactly(new double[] {rate[i], annuity[i]}, within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"log-linear", "linear-zero", "cubic"})
    void ticksWithdrawalsAndDateRollsEndAsAColdStartDoes(String interpolation) {
        long seed = 20_260_305;
        Random random = new Random(seed);
        TestMarket market = market("curve.interpolation=" + interpolation);
        TestMarket start = market.cold();
        List<String> keys = market.keys("");
        for (int step = 0; step < 150; step++) {
            String key = keys.get(random.nextInt(keys.size()));
            switch (random.nextInt(12)) {
                case 0 -> market.withdraw(key);
                case 1 -> market.asOf(AS_OF.plusDays(random.nextInt(800)));
                case 2 -> market.set(key, key.endsWith("0Y") ? 0.3 : start.value(key));
                default -> market.set(key, start.value(key) + 2e-4 * random.nextGaussian());
            }
            market.cycle();
            assertSameCurves(market, market.cold(), "seed " + seed + ", step " + step);
        }
    }

    @Test
    void aCubicCurveHasNoJumpInItsForwards() {
        Slice slice = market("curve.interpolation=cubic").slice(ESTR);
        DiscountCurve curve = DiscountCurve.of(slice);
        double h = 1e-6;
        for (double time : slice.column("time").numbers()) {
            double before = Math.log(curve.discount(time - h) / curve.discount(time)) / h;
            assertThat(Math.log(curve.discount(time) / curve.discount(time + h)) / h)
                    .isCloseTo(before, within(1e-7));
        }
    }

    @Test
    void linearZeroRatesAreLinear() {
        Slice slice = market("curve.interpolation=linear-zero").slice(ESTR);
        double[] times = slice.column("time").numbers();
        double middle = (times[5] + times[6]) / 2;
        assertThat(-Math.log(DiscountCurve.of(slice).discount(middle)) / middle)
                .isCloseTo((zeroRates(slice)[5] + zeroRates(slice)[6]) / 2, within(1e-15));
    }

    @Test
    void ofTwoInstrumentsThatEndOnOneDateOneIsUsedAndTheOtherNamed() {
        TestMarket market = market();
        market.set("FRA/RATE/EUR/6M/6M", 0.0245)
                .set(OIS + "12M", market.value(OIS + "1Y"))
                .cycle();
        assertThat(market.slice(EURIBOR).notes())
                .singleElement()
                .asString()
                .startsWith(SWAP_6M + "1Y is not used")
                .contains("FRA/RATE/EUR/6M/6M");
        assertThat(market.slice(ESTR).notes()).singleElement().asString().startsWith(OIS + "1Y is not used");
        assertThat(market.set(SWAP_6M + "1Y", 0.03).cycle()).isEmpty();
    }

    @Test
    void aSwapThatAccruesWhollyBeforeThePreviousNodeGivesWay() {
        TestMarket market = market();
        market.set(OIS + "1D", 0.0195).set(OIS + "2D", 0.0196).cycle();
        assertThat(market.slice(ESTR).status()).isEqualTo(Status.OK);
        assertThat(market.slice(ESTR).notes())
                .singleElement()
                .asString()
                .startsWith(OIS + "2D is not used")
                .contains(OIS + "1D");
    }

    @Test
    void termsMayArriveInAnyOrder() {
        TestMarket whole = market();
        List<String> keys = new ArrayList<>(whole.keys(""));
        Collections.shuffle(keys, new Random(7));
        TestMarket shuffled = new TestMarket("EUR", AS_OF);
        keys.forEach(key -> shuffled.set(key, whole.value(key)).cycle());
        assertSameCurves(shuffled, whole, "seed 7");
    }

    @Test
    void aQuoteThatNoForwardReachesIsLeftOutAndNamed() {
        TestMarket market = market();
        market.set(OIS + "20Y", 0.3).cycle();
        Slice curve = market.slice(ESTR);
        assertThat(curve.status()).isEqualTo(Status.PARTIAL);
        assertThat(curve.notes()).singleElement().asString().startsWith(OIS + "20Y is left out");
        market.withdraw(OIS + "20Y").cycle();
        assertThat(zeroRates(curve)).containsExactly(zeroRates(market.slice(ESTR)), within(1e-12));
    }

    @Test
    void aRateTypedTenTimesTooHighIsMatchedButDoubted() {
        TestMarket market = market();
        market.set(OIS + "2Y", 10 * market.value(OIS + "2Y")).cycle();
        assertThat(market.slice(ESTR).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(ESTR).notes().get(0)).startsWith(OIS + "2Y needs a forward rate of");
        assertThat(market.slice(EURIBOR).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(EURIBOR).notes())
                .singleElement()
                .asString()
                .startsWith(OIS + "2Y gives curve/EUR-ESTR");
    }

    @Test
    void aTermCurveWaitsForItsDiscountCurve() {
        TestMarket market = new TestMarket("EUR", AS_OF).set(SWAP_6M + "5Y", 0.025);
        market.cycle();
        assertThat(market.slice(EURIBOR).status()).isEqualTo(Status.FAILED);
        assertThat(market.slice(EURIBOR).notes()).singleElement().asString().contains("curve/EUR-ESTR");
        market.set(OIS + "5Y", 0.023).cycle();
        assertThat(market.slice(EURIBOR).status()).isEqualTo(Status.OK);
    }

    @Test
    void aLongTickLeavesTheShorterNodesAsTheyWere() {
        TestMarket market = market();
        double[] before = zeroRates(market.slice(EURIBOR));
        market.set(OIS + "30Y", 0.031).cycle();
        assertThat(zeroRates(market.slice(EURIBOR)))
                .startsWith(Arrays.copyOf(before, before.length - 1))
                .isNotEqualTo(before);
    }

    @Test
    void aFutureCountsOnlyWhenAskedForAndLessItsConvexity() {
        String future = "MM_FUTURE/PRICE/EUR/2027-09/XICE:FEI/3M";
        assertThat(market().set(future, 97.5).cycle()).isEmpty();
        TestMarket market = market("curve.futures=true", "curve.futuresVol=0.01");
        market.set(future, 97.5)
                .set("MM_FUTURE/PRICE/EUR/2025-12/XICE:FEI/3M", 98)
                .cycle();
        SwapDates period = SwapDates.period(index(market, "3M"), LocalDate.of(2027, 9, 15), LocalDate.of(2027, 12, 15));
        assertThat(parRate(market, "curve/EUR-EURIBOR-3M/nodes", period))
                .isCloseTo(0.025 - 0.5e-4 * (559 / 365.0) * (650 / 365.0), within(1e-12));
        assertThat(market.slice("curve/EUR-EURIBOR-3M/nodes").notes())
                .singleElement()
                .asString()
                .contains("2025-12", "expired");
    }

    @Test
    void schedulesBuildOnEveryDayOfALeapYear() {
        for (String endOfMonth : List.of("false", "true")) {
            IndexConvention index = index(
                    new TestMarket("EUR", AS_OF, "markets.EUR.indices.EUR-EURIBOR-6M.endOfMonth=" + endOfMonth), "6M");
            LocalDate.of(2028, 1, 1).datesUntil(LocalDate.of(2029, 1, 1)).forEach(day -> {
                for (String term : List.of("1Y", "15M", "18M", "60W", "10Y")) {
                    List<LocalDate> dates = SwapDates.swap(index, index.spot(day), Term.parse(term))
                            .floating();
                    assertThat(dates)
                            .as("%s from %s", term, day)
                            .isSorted()
                            .hasSize((int) Math.ceil(2 * Term.parse(term).years()) + 1);
                    assertThat(dates).endsWith(Schedules.end(index, index.spot(day), Term.parse(term)));
                }
            });
        }
    }

    @Test
    void aSteadyTickAllocatesNothing() {
        Graph graph = market().graph();
        QuoteKey key = QuoteKeys.parse(OIS + "5Y");
        Tick tick = new Tick();
        assertThat(Allocation.steadyBytes(200, step -> {
                    graph.accept(tick.set(key, 0.026 + 1e-5 * (step % 7)));
                    graph.cycle(step, (envelope, slice, buffer) -> {});
                }))
                .isZero();
    }
}
