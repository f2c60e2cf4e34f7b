package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Decimals;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quotes that cannot all be right, and what the slice says of them. */
class CapletHardCasesTest {
    private static final String SLICE = CapTests.EUR + "0.03";
    private static final int[] YEARS = {1, 2, 3, 4, 5, 7, 10};

    private static String cap(int years) {
        return "CAPFLOOR/RATE_NVOL/EUR/" + years + "Y/6M/0/0/0.03";
    }

    private static TestMarket column(String... settings) {
        TestMarket market = CapTests.risingCurves(0, settings);
        for (int years : YEARS) {
            market.set(cap(years), 0.007 + 0.0001 * years);
        }
        market.cycle();
        return market;
    }

    /** Asserts that exactly these quotes are left out, and that the vols are those of the column without them. */
    private static Slice assertLeftOut(TestMarket market, String... quotes) {
        market.cycle();
        Slice slice = market.slice(SLICE);
        assertThat(slice.status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice("sensitivity/" + SLICE).notes()).isEqualTo(slice.notes());
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).containsExactlyInAnyOrder(quotes);
        TestMarket without = market.cold();
        Arrays.stream(quotes).forEach(without::withdraw);
        without.cycle();
        assertThat(slice.table()).isEqualTo(without.slice(SLICE).table());
        return slice;
    }

    @ParameterizedTest
    @ValueSource(strings = {"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    void aCapWorthTooLittleIsLeftOutWithTheLowestVolThatWouldWork(String method) {
        TestMarket market = column("caplet.method=" + method).set(cap(10), 0.003);
        String note = assertLeftOut(market, cap(10)).notes().get(0);
        double lowest = Double.parseDouble(note.replaceAll(".* would work is (.*)\\.", "$1"));

        market.set(cap(10), lowest).cycle();
        assertThat(market.slice(SLICE).notes()).noneMatch(text -> text.contains("left out"));
        market.set(cap(10), lowest - 2e-7).cycle();
        assertThat(market.slice(SLICE).notes()).anyMatch(text -> text.contains("left out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    void oneBadVolDoesNotCostTheLaterOnes(String method) {
        assertLeftOut(column("caplet.method=" + method).set(cap(4), 0.002), cap(4));
        assertLeftOut(column("caplet.method=" + method).set(cap(3), 0.073), cap(3));
        assertLeftOut(column("caplet.method=" + method).set(cap(2), 0.072).set(cap(5), 0.075), cap(2), cap(5));
    }

    @Test
    void aCapletVolNearZeroIsNoted() {
        TestMarket market =
                CapTests.risingCurves(0).set(cap(1), 0.007).set("CAPFLOOR/RATE_NVOL/EUR/18M/6M/0/0/0.03", 0.007);
        market.cycle();
        String atTheSecondForward = "/6M/0/0/"
                + Decimals.plain(market.slice(SLICE).column("forward").number(1));
        String first = "CAPFLOOR/RATE_NVOL/EUR/1Y" + atTheSecondForward;
        String second = "CAPFLOOR/RATE_NVOL/EUR/18M" + atTheSecondForward;
        market.set(first, 0.007).set(second, 0.007).cycle();
        Slice level = CapTests.sliceOf(market, first);
        double share = CapTests.timeValue(level, first, 0.007) / CapTests.timeValue(level, second, 0.007);
        double vol = 0.007 * share;
        while (CapTests.timeValue(level, second, vol) < CapTests.timeValue(level, first, 0.007)) {
            vol *= 1.001;
        }
        market.set(second, vol).cycle();
        assertThat(CapTests.sliceOf(market, first).notes())
                .anyMatch(note -> note.startsWith(second) && note.contains("near zero"));
    }

    @Test
    void onATieTheQuoteFurthestFromTheMedianGoes() {
        assertLeftOut(column().set(cap(7), 0.02), cap(7));
        assertLeftOut(column().set(cap(7), 0.009).set(cap(10), 0.005), cap(10));
    }

    @Test
    void theSearchFindsWhatTryingEverySubsetFinds() {
        TestMarket market = column("risk=false", "caplet.outlierRatio=1000");
        Slice whole = market.slice(SLICE);
        for (long seed = 0; seed < 60; seed++) {
            double[] vols = new SplittableRandom(seed)
                    .doubles(YEARS.length, -5.5, -4)
                    .map(Math::exp)
                    .toArray();
            double[] values = IntStream.range(0, YEARS.length)
                    .mapToDouble(j -> CapTests.timeValue(whole, cap(YEARS[j]), vols[j]))
                    .toArray();
            double median = Arrays.stream(vols).sorted().toArray()[YEARS.length / 2];
            List<String> best = List.of();
            double bestCost = Double.POSITIVE_INFINITY;
            for (int subset = 0; subset < 1 << YEARS.length; subset++) {
                List<String> out = new ArrayList<>();
                double cost = 0;
                double earlier = 0;
                for (int j = 0; j < YEARS.length; j++) {
                    if ((subset >> j & 1) == 0) {
                        out.add(cap(YEARS[j]));
                        cost += 100 - Math.abs(Math.log(vols[j] / median));
                    } else {
                        cost += values[j] > earlier ? 0 : Double.POSITIVE_INFINITY;
                        earlier = values[j];
                    }
                }
                best = cost < bestCost ? out : best;
                bestCost = Math.min(cost, bestCost);
            }
            IntStream.range(0, YEARS.length).forEach(j -> market.set(cap(YEARS[j]), vols[j]));
            market.cycle();
            assertThat(CapTests.assertReprices(market, "CAPFLOOR/"))
                    .as("seed " + seed)
                    .containsExactlyInAnyOrderElementsOf(best);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.00071", "10, 0.08"})
    void aVolTenTimesOffThatStillStripsIsInDoubt(int years, double vol) {
        TestMarket market = column().set(cap(years), vol);
        market.cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(SLICE).notes()).singleElement().asString().contains(cap(years), "times off");
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).isEmpty();

        TestMarket lenient = column("caplet.outlierRatio=20").set(cap(years), vol);
        lenient.cycle();
        assertThat(lenient.slice(SLICE).status()).isEqualTo(Status.OK);
    }

    @ParameterizedTest
    @CsvSource({"0, -0.005, strike", "0.03, 0.01, forward"})
    void aLognormalVolBelowZeroSuggestsAShift(double lower, String strike, String what) {
        String quote = "CAPFLOOR/RATE_LNVOL/EUR/2Y/6M/0/0/" + strike;
        TestMarket market = CapTests.risingCurves(lower).set(quote, 0.4);
        market.cycle();
        Slice slice = market.slice(CapTests.EUR + strike);
        assertThat(slice.status()).isEqualTo(Status.FAILED);
        assertThat(slice.notes().get(0)).contains(quote + " is left out", "positive " + what, "shift");
    }

    @Test
    void aColumnThatCanNoLongerBeStrippedGoesStaleAndRecovers() {
        TestMarket market = CapTests.risingCurves(0).set("CAPFLOOR/RATE_LNVOL/EUR/2Y/6M/0/0/0.03", 8.88);
        market.cycle();
        Slice good = market.slice(SLICE);
        CapTests.risingCurves(market, 0.03).cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.STALE);
        assertThat(market.slice(SLICE).table()).isEqualTo(good.table());
        CapTests.risingCurves(market, 0).cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.OK);
    }

    @Test
    void aCapThatOutlastsACurveSaysSo() {
        TestMarket market = column().set(cap(30), 0.008);
        market.cycle();
        assertThat(market.slice(SLICE).notes()).isEmpty();
        for (String[] curve : new String[][] {{"6M/30Y", "EUR-EURIBOR-6M"}, {"1D/30Y", "EUR-ESTR"}}) {
            TestMarket shorter = market.cold();
            shorter.withdraw("IR_SWAP/RATE/EUR/2D/" + curve[0]).cycle();
            assertThat(shorter.slice(SLICE).notes())
                    .singleElement()
                    .asString()
                    .contains(cap(30), curve[1], "extrapolated");
        }
    }

    @Test
    void volsWaitForTheirCurveAndAppearWithIt() {
        TestMarket market = new TestMarket("EUR", CapTests.DAY).set(cap(5), 0.008);
        market.cycle();
        for (String prefix : List.of("", "sensitivity/", "curve-sensitivity/")) {
            assertThat(market.slice(prefix + SLICE).status()).isEqualTo(Status.FAILED);
            assertThat(market.slice(prefix + SLICE).notes().get(0)).contains("Waiting for curve/EUR-EURIBOR-6M");
        }
        CapTests.risingCurves(market, 0).cycle();
        assertThat(market.slice(SLICE).column("vol").numbers()).hasSize(9).containsOnly(0.008);
        market.withdraw(cap(5)).cycle();
        assertThat(market.slices("")).noneMatch(slice -> slice.key().contains("caplet"));
    }

    @Test
    void twoSpellingsOfOneCapUseOneAndNameTheOther() {
        TestMarket market = column().set("CAPFLOOR/RATE_NVOL/EUR/12M/6M/0/0/0.030", 0.0069);
        market.cycle();
        assertThat(market.slice(SLICE).column("vol").number(0)).isEqualTo(0.0069);
        assertThat(market.slice(SLICE).notes()).singleElement().asString().startsWith(cap(1) + " is not used");
    }

    @Test
    void aTermThatHoldsNoWholeCapletsIsLeftOut() {
        String broken = "CAPFLOOR/RATE_NVOL/EUR/15M/6M/0/0/0.03";
        String empty = "CAPFLOOR/RATE_NVOL/EUR/6M/6M/0/0/0.03";
        assertLeftOut(column().set(broken, 0.007).set(empty, 0.007), broken, empty);

        TestMarket alone = CapTests.risingCurves(0).set(empty, 0.007);
        alone.cycle();
        assertThat(alone.slice(SLICE).status()).isEqualTo(Status.FAILED);
        assertThat(alone.slice(SLICE).notes().get(0)).contains(empty);
    }

    @ParameterizedTest
    @ValueSource(strings = {"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    void aLevelColumnStripsLevelHoweverFarFromTheMoney(String method) {
        TestMarket market = CapTests.risingCurves(0, "caplet.method=" + method);
        for (String strike : List.of("-0.01", "0.06", "0.1", "0.3")) {
            Arrays.stream(YEARS).forEach(years -> market.set(cap(years).replace("0.03", strike), 0.0015));
        }
        market.cycle();
        for (Slice slice : market.slices("caplet/")) {
            assertThat(slice.rows()).as("%s", slice).isEqualTo(19);
            assertThat(Arrays.stream(slice.column("vol").numbers()))
                    .as("%s", slice)
                    .allMatch(vol -> Math.abs(vol - 0.0015) < 1e-10);
            for (String prefix : List.of("sensitivity/", "curve-sensitivity/")) {
                assertThat(market.slice(prefix + slice.key()).table().stream()
                                .skip(1)
                                .flatMapToDouble(column -> Arrays.stream(column.numbers())))
                        .allMatch(Double::isFinite);
            }
        }
    }

    @Test
    void aHolidayValuationDateMatchesAColdStart() {
        TestMarket market = column().asOf(LocalDate.of(2004, 12, 25));
        market.cycle();
        assertThat(market.slice(SLICE).column("fixingDate").text(0)).isEqualTo("2005-06-27");
        assertThat(market.slice(SLICE)).isEqualTo(market.cold().slice(SLICE));
    }
}
