package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.Term;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Caps as desks quote them. */
class CapletQuoteFormsTest {
    private static final String SLICE = CapTests.EUR + "0.03";

    /** M'rad's matrix on the rising curves, with its 1Y and 2Y caps on a given tenor. */
    private static TestMarket mrad(String shortTenor, String... settings) {
        TestMarket market = CapTests.risingCurves(0, settings);
        List<String[]> rows = TestMarket.lines("markets/raw/euribor-caps-2004.tsv").stream()
                .map(line -> line.split("\t", -1))
                .toList();
        for (String[] row : rows.subList(1, rows.size())) {
            String tenor = Term.parse(row[0]).months() <= 24 ? shortTenor : "6M";
            for (int k = 1; k < row.length; k++) {
                market.set(
                        "CAPFLOOR/RATE_LNVOL/EUR/" + row[0] + "/" + tenor + "/0/0/" + percent(rows.get(0)[k]),
                        percent(row[k]).doubleValue());
            }
        }
        market.cycle();
        return market;
    }

    private static BigDecimal percent(String text) {
        return new BigDecimal(text.replace(',', '.')).movePointLeft(2).stripTrailingZeros();
    }

    @ParameterizedTest
    @CsvSource({"6M, piecewise-constant", "3M, piecewise-constant", "3M, linear", "3M, flat-interpolation", "3M, smooth"
    })
    void mradsMatrixRepricesWithNoVolNearZero(String shortTenor, String method) {
        TestMarket market = mrad(shortTenor, "risk=false", "caplet.method=" + method);
        assertThat(market.keys("CAPFLOOR/")).hasSize(156);
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).isEmpty();
        assertThat(market.slices("caplet/"))
                .hasSize(shortTenor.equals("3M") ? 24 : 12)
                .allSatisfy(slice -> {
                    assertThat(slice.status()).isEqualTo(Status.OK);
                    assertThat(slice.text("volType")).isEqualTo("lognormal");
                    assertThat(Arrays.stream(slice.column("vol").numbers())).allMatch(vol -> vol > 0.1 && vol < 0.4);
                });
    }

    @Test
    void mixedTenorsObeyMradsRelationAtEveryCaplet() {
        TestMarket market = mrad("3M", "risk=false", "caplet.tenorCorrelation=0.8");
        Slice three = market.slice("caplet/EUR-EURIBOR-3M/0.03");
        Slice six = market.slice(SLICE);
        assertThat(three.rows()).isEqualTo(79);
        for (int i = 0; i < six.rows(); i++) {
            double first = halfDeviation(three, 2 * i + 1, 2 * i + 2);
            double second = halfDeviation(three, 2 * i + 2, 2 * i + 1);
            double whole = (accrual(three, 2 * i + 1) + accrual(three, 2 * i + 2))
                    * six.column("forward").number(i)
                    * six.column("vol").number(i);
            assertThat(three.column("fixingDate").text(2 * i + 1))
                    .isEqualTo(six.column("fixingDate").text(i));
            assertThat(whole)
                    .isCloseTo(Math.sqrt(first * first + second * second + 2 * 0.8 * first * second), within(1e-15));
        }
    }

    private static double halfDeviation(Slice three, int half, int other) {
        double[] forwards = three.column("forward").numbers();
        return accrual(three, half)
                * forwards[half]
                * three.column("vol").number(half)
                * (1 + accrual(three, other) * forwards[other]);
    }

    private static double accrual(Slice slice, int row) {
        List<String> ends = slice.column("endDate").texts();
        return ChronoUnit.DAYS.between(LocalDate.parse(ends.get(row - 1)), LocalDate.parse(ends.get(row))) / 360.0;
    }

    @Test
    void aBadShortCapDoesNotCostTheLongOnes() {
        String bad = "CAPFLOOR/RATE_LNVOL/EUR/2Y/3M/0/0/0.03";
        TestMarket market = mrad("3M", "risk=false").set(bad, 2.49);
        market.cycle();
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).containsExactly(bad);
        Slice six = market.slice(SLICE);
        assertThat(six.status()).isEqualTo(Status.PARTIAL);
        market.withdraw(bad).cycle();
        assertThat(six.table()).isEqualTo(market.slice(SLICE).table());
    }

    @ParameterizedTest
    @CsvSource({"EUR, EUR-EURIBOR-6M, 57", "USD, USD-LIBOR-3M, 40", "GBP, GBP-LIBOR-6M, 40"})
    void aWholeOreFileStripsItsNormalVolsAndSaysSo(String currency, String index, int strikes) {
        TestMarket market = new TestMarket(currency, LocalDate.of(2016, 2, 5), "risk=false");
        for (String line : TestMarket.lines("markets/raw/market_20160205.txt")) {
            String[] words = line.strip().split("\\s+", -1);
            if (line.matches("\\d+\\s+(MM|FRA|IR_SWAP|BASIS_SWAP|CAPFLOOR)/.*")
                    && words[1].contains("/" + currency + "/")) {
                market.set(words[1], Double.parseDouble(words[2]));
            }
        }
        market.cycle();
        assertThat(market.slices("caplet/" + index)).hasSize(strikes).allSatisfy(slice -> {
            assertThat(slice.text("volType")).isEqualTo("normal");
            assertThat(slice.notes().get(0)).contains("RATE_LNVOL", "vols.preference");
        });
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/RATE_NVOL/")).isEmpty();
    }

    @Test
    void thePreferenceChoosesTheVolTypeAndShiftedVolsNeedTheirShift() {
        TestMarket market = CapTests.risingCurves(0.03, "vols.preference=shifted-lognormal");
        market.set("CAPFLOOR/RATE_SLNVOL/EUR/2Y/6M/0/0/0.03", 0.2)
                .set("CAPFLOOR/RATE_SLNVOL/EUR/5Y/6M/0/0/0.03", 0.22)
                .cycle();
        assertThat(market.slice(SLICE).notes())
                .singleElement()
                .asString()
                .startsWith("Waiting for CAPFLOOR/SHIFT/EUR/6M");

        market.set("CAPFLOOR/RATE_NVOL/EUR/2Y/6M/0/0/0.03", 0.007).cycle();
        assertThat(market.slice(SLICE).text("volType")).isEqualTo("normal");
        assertThat(market.slice(SLICE).notes()).singleElement().asString().contains("RATE_SLNVOL", "no shift");

        for (double shift : new double[] {0.02, 0.03}) {
            market.set("CAPFLOOR/SHIFT/EUR/6M", shift).cycle();
            assertThat(market.slice(SLICE).text("volType")).isEqualTo("shifted-lognormal");
            assertThat(market.slice(SLICE).number("shift")).isEqualTo(shift);
            assertThat(CapTests.assertReprices(market, "CAPFLOOR/RATE_SLNVOL")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"NVOL, normal, 0.008, 0/0/0.03", "LNVOL, lognormal, 0.25, 0/0/0.03", "NVOL, normal, 0.008, 0/1/-0.005"})
    void capAndFloorPremiumsStripAsTheirVolsDo(String type, String preference, double level, String strike) {
        TestMarket vols = CapTests.risingCurves(0);
        IntStream.rangeClosed(1, 6)
                .forEach(years -> vols.set(
                        "CAPFLOOR/RATE_" + type + "/EUR/" + years + "Y/6M/" + strike, level * (1 + 0.01 * years)));
        vols.cycle();
        Slice expected = vols.slices("caplet/").get(0);
        TestMarket premiums = CapTests.risingCurves(0, "vols.preference=" + preference);
        for (String quote : vols.keys("CAPFLOOR/")) {
            boolean floor = CapTests.key(quote).term().months() % 24 == 0;
            premiums.set(
                    quote.replace("RATE_" + type, "PRICE") + (floor ? "/F" : "/C"),
                    CapTests.premium(expected, quote, vols.value(quote), floor));
        }
        premiums.cycle();
        assertThat(premiums.slice(expected.key()).column("vol").numbers())
                .containsExactly(expected.column("vol").numbers(), within(1e-12));
    }

    @Test
    void aPremiumThatNoVolGivesIsLeftOut() {
        TestMarket market = CapTests.risingCurves(0).set("CAPFLOOR/RATE_LNVOL/EUR/1Y/6M/0/0/0.03", 0.3);
        market.set("CAPFLOOR/PRICE/EUR/2Y/6M/0/0/0.03/F", 0.5)
                .set("CAPFLOOR/PRICE/EUR/9Y/6M/0/0/0.03/C", 0.001)
                .cycle();
        assertThat(market.slice(SLICE).rows()).isOne();
        assertThat(market.slice(SLICE).notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("2Y/6M/0/0/0.03/F", "so high a premium"),
                        note -> assertThat(note).contains("9Y/6M/0/0/0.03/C", "intrinsic value"));
    }

    @Test
    void eachRelativeCapHasItsOwnStrike() {
        TestMarket market = CapTests.risingCurves(0);
        for (String strike : List.of("1/1/0", "0/1/0.01", "0/1/-0.005")) {
            IntStream.rangeClosed(1, 5)
                    .forEach(years ->
                            market.set("CAPFLOOR/RATE_NVOL/EUR/" + years + "Y/6M/" + strike, 0.007 + 0.0002 * years));
        }
        market.cycle();
        assertThat(market.slices("caplet/")).extracting(Slice::name).containsExactly("ATM", "ATM+0.01", "ATM-0.005");
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).isEmpty();
        Slice slice = market.slice(CapTests.EUR + "ATM+0.01");
        assertThat(slice.number("strike")).isNaN();
        assertThat(slice.column("capStrike").number(4))
                .isCloseTo(CapTests.strike(slice, "CAPFLOOR/RATE_NVOL/EUR/3Y/6M/0/1/0.01"), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"eur-2025-02-10, 0.002", "usd-2025-02-10, 0.02", "eur-2016-02-05, 0.01"})
    void aSmoothFitStaysInsideBidAndAskAndIsSmootherForIt(String day, double halfSpread) {
        TestMarket market = CapTests.day(day, "risk=false", "caplet.method=smooth");
        List<Slice> exact = market.slices("caplet/");
        for (String quote : market.keys("CAPFLOOR/")) {
            market.setBidAsk(quote, market.value(quote) * (1 - halfSpread), market.value(quote) * (1 + halfSpread));
        }
        market.cycle();
        assertInsideSpreads(market, halfSpread);
        exact.forEach(slice -> assertThat(roughness(market.slice(slice.key()))).isLessThan(roughness(slice)));
    }

    @Test
    void aSmoothFitConvergesOnNoisyMids() {
        TestMarket market = CapTests.day("eur-2025-02-10", "risk=false", "caplet.method=smooth", "caplet.band=0.1");
        SplittableRandom random = new SplittableRandom(1);
        market.keys("CAPFLOOR/")
                .forEach(quote -> market.set(quote, market.value(quote) * random.nextDouble(0.92, 1.08)));
        market.cycle();
        assertInsideSpreads(market, 0.1);
    }

    @Test
    void aSmoothFitKeepsQuotesWhoseMidsContradictEachOther() {
        TestMarket market = CapTests.risingCurves(0, "caplet.method=smooth", "caplet.band=0.2");
        market.set("CAPFLOOR/RATE_NVOL/EUR/9Y/6M/0/0/0.03", 0.009)
                .set("CAPFLOOR/RATE_NVOL/EUR/10Y/6M/0/0/0.03", 0.0075)
                .cycle();
        Slice slice = market.slice(SLICE);
        assertThat(CapTests.timeValue(slice, "CAPFLOOR/RATE_NVOL/EUR/10Y/6M/0/0/0.03", 0.0075))
                .isLessThan(CapTests.timeValue(slice, "CAPFLOOR/RATE_NVOL/EUR/9Y/6M/0/0/0.03", 0.009));
        assertInsideSpreads(market, 0.2);
    }

    private static void assertInsideSpreads(TestMarket market, double halfSpread) {
        for (String quote : market.keys("CAPFLOOR/")) {
            Slice slice = CapTests.sliceOf(market, quote);
            double mid = market.value(quote);
            assertThat(slice.notes()).isEmpty();
            assertThat(CapTests.repricedVol(slice, quote, mid))
                    .as(quote)
                    .isCloseTo(mid, within(mid * halfSpread + 1e-12));
        }
    }

    private static double roughness(Slice slice) {
        double[] vols = slice.column("vol").numbers();
        double[] times = slice.column("time").numbers();
        return IntStream.range(1, vols.length)
                .mapToDouble(i -> Math.pow(Math.log(vols[i] / vols[i - 1]), 2) / (times[i] - times[i - 1]))
                .sum();
    }
}
