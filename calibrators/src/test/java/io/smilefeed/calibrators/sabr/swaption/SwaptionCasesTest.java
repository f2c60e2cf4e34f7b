package io.smilefeed.calibrators.sabr.swaption;

import static io.smilefeed.calibrators.sabr.Smiles.BP;
import static io.smilefeed.calibrators.sabr.Smiles.EUR;
import static io.smilefeed.calibrators.sabr.Smiles.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.core.sabr.SabrSmile;
import io.smilefeed.core.sabr.SabrSurface;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Swaption smiles on markets made for the case. */
class SwaptionCasesTest {
    private static final String NORMAL = "RATE_NVOL";
    private static final String POINT = "5Y/10Y";
    private static final String SLICE = EUR + "5Yx10Y";

    private static DoubleUnaryOperator sabr(double time, double alpha, double rho, double nu) {
        return new SabrSmile(SabrFormula.NORMAL, time, 0, alpha, 0, rho, nu, 0)::vol;
    }

    private static TestMarket smile(DoubleUnaryOperator vols, String... settings) {
        TestMarket market = Smiles.quote(Smiles.flatCurves(0.03, settings), NORMAL, POINT, vols);
        market.cycle();
        return market;
    }

    private static void assertAllFinite(TestMarket market) {
        for (Slice slice : market.slices("")) {
            Stream.concat(slice.values().stream(), slice.table().stream())
                    .filter(column -> slice.key().contains("sabr") && column.type() == Column.Type.NUMBER)
                    .forEach(column -> assertThat(Arrays.stream(Smiles.numbers(column)))
                            .as("%s %s", slice.key(), column.name())
                            .allMatch(Double::isFinite));
        }
    }

    @Test
    void aSmileThatJumpsFarMatchesAColdStart() {
        TestMarket market = smile(sabr(5, 0.007, 0.8, 0.9));
        Smiles.quote(market, NORMAL, POINT, sabr(5, 0.02, -0.7, 0.1)).cycle();
        assertThat(market.slice(SLICE).number("rho")).isCloseTo(-0.7, within(1e-6));
        Smiles.assertEqualsCold(market, EUR, "after the jump");
    }

    @ParameterizedTest
    @CsvSource({"0.1, exact", "-0.1, free"})
    void aStraightSkewHoldsRhoAtItsBound(double skew, String atm) {
        TestMarket market = smile(offset -> 0.007 + skew * offset - 3 * offset * offset, "sabr.atm=" + atm);
        assertThat(market.slice(SLICE).number("rho")).isEqualTo(Math.copySign(0.999, skew));
        assertThat(market.slice(SLICE).notes()).singleElement().asString().contains("bound", key(NORMAL, POINT, 0));
        assertAllFinite(market);
        Smiles.assertEqualsBumps(market, "sensitivity", List.of(SLICE), market.keys("SWAPTION"), 1e-3 * BP);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sabr.atm=exact", "sabr.atm=free", "sabr.beta=fit"})
    void aFlatSmileHasNoVolOfVol(String setting) {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3), setting);
        Smiles.quote(market, NORMAL, POINT, offset -> 0.007).cycle();
        Slice slice = market.slice(SLICE);
        assertThat(new double[] {slice.number("alpha"), slice.number("rho"), slice.number("nu")})
                .containsExactly(new double[] {0.007, 0, 0}, within(1e-12));
        assertThat(slice.notes().get(0)).contains("is flat");
        assertAllFinite(market);
        Smiles.assertEqualsCold(market, EUR, "once flat");
    }

    @Test
    void ofTwoParameterSetsWithOneSmileTheSmallerNuIsTaken() {
        TestMarket market = Smiles.flatCurves(0.03);
        Smiles.quote(market, NORMAL, "30Y/10Y", sabr(30, 0.02, -0.95, 0.9)).cycle();
        Slice slice = market.slice(EUR + "30Yx10Y");
        assertThat(slice.number("rms")).isLessThan(1e-6 * BP);
        assertThat(slice.number("nu")).isLessThan(0.5);
        assertThat(slice.number("nu") / slice.number("alpha")).isCloseTo(45, within(1e-6));
    }

    @Test
    void aSkewTooSteepForHagansFormulaIsHeldBackAndStaysPositive() {
        TestMarket market = Smiles.flatCurves(0.03).set(key(NORMAL, "30Y/5Y", 0), 0.009);
        Smiles.quote(market, NORMAL, "30Y/10Y", sabr(1e-9, 0.007, -0.99, 1)).cycle();
        Slice slice = market.slice(EUR + "30Yx10Y");
        assertThat(slice.notes()).anyMatch(note -> note.contains("held back") || note.contains("bound"));
        assertThat(slice.number("atmVol")).isEqualTo(market.value(key(NORMAL, "30Y/10Y", 0)));
        assertThat(Arrays.stream(Smiles.numbers(slice.column("modelVol")))).allMatch(vol -> vol > 0);
        assertThat(SabrSmile.ofSwaption(market.slice(EUR + "30Yx5Y")).atmVol()).isCloseTo(0.009, within(1e-15));
        assertAllFinite(market);
        Smiles.assertEqualsBumps(
                market, "sensitivity", List.of(slice.key()), market.keys("SWAPTION/RATE_NVOL/EUR/30Y/10Y"), 1e-3 * BP);
    }

    @Test
    void aVolTenTimesTooHighIsNamed() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3));
        market.set(key(NORMAL, POINT, 0.005), 0.07).cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice("sensitivity/" + SLICE).notes())
                .anyMatch(note -> note.endsWith(key(NORMAL, POINT, 0.005) + "."));
    }

    @ParameterizedTest
    @CsvSource({"RATE_NVOL, 0, 0.007, 0.9", "RATE_NVOL, 0.5, 0.04, 0.5", "RATE_LNVOL, 0.7, 0.08, 0.5"})
    void theDensityRangeEndsWhereButterfliesTurnNegative(String type, double beta, double alpha, double nu) {
        SabrFormula formula = type.equals(NORMAL) ? SabrFormula.NORMAL : SabrFormula.LOGNORMAL;
        SabrSmile truth = new SabrSmile(formula, 20, 0.03, alpha, beta, -0.3, nu, 0);
        TestMarket market = Smiles.flatCurves(0.03, "sabr.beta=" + beta);
        Smiles.quote(market, type, "20Y/10Y", offset -> truth.vol(0.03 + offset))
                .cycle();
        Slice slice = market.slice(EUR + "20Yx10Y");
        SabrSmile smile = SabrSmile.ofSwaption(slice);
        DoubleUnaryOperator put = strike -> type.equals(NORMAL)
                ? Bachelier.price(smile.forward(), strike, smile.time(), smile.vol(strike), false)
                : Black.price(smile.forward(), strike, smile.time(), smile.vol(strike), false);
        DoubleUnaryOperator butterfly = strike -> put.applyAsDouble(strike - 0.1 * BP)
                - 2 * put.applyAsDouble(strike)
                + put.applyAsDouble(strike + 0.1 * BP);
        double low = slice.number("minStrike");
        assertThat(butterfly.applyAsDouble(low - 0.01 * BP)).isNegative();
        for (double strike = low + 0.01 * BP; strike < Math.min(0.1, slice.number("maxStrike")); strike += 10 * BP) {
            assertThat(butterfly.applyAsDouble(strike)).isPositive();
        }
        assertThat(low).isGreaterThan(smile.forward() - 0.02);
        assertThat(slice.notes()).anyMatch(note -> note.contains("negative density") && note.contains("Smile/-0.0"));
    }

    @Test
    void anAtmOnlyPointTakesItsShapeAsClientsInterpolateIt() {
        TestMarket market =
                Smiles.flatCurves(0.03).set(key(NORMAL, "2Y/5Y", 0), 0.008).set(key(NORMAL, "10Y/15Y", 0), 0.005);
        Smiles.quote(market, NORMAL, "1Y/2Y", sabr(1, 0.007, 0.1, 0.6));
        Smiles.quote(market, NORMAL, "1Y/10Y", sabr(1, 0.007, 0.3, 0.5));
        Smiles.quote(market, NORMAL, "5Y/2Y", sabr(5, 0.007, -0.2, 0.3));
        Smiles.quote(market, NORMAL, POINT, sabr(5, 0.007, 0.4, 0.2)).cycle();
        SabrSurface surface = new SabrSurface(Stream.of("1Yx2Y", "1Yx10Y", "5Yx2Y", "5Yx10Y")
                .map(name -> new SabrSurface.Point(
                        name.endsWith("2Y") ? 2 : 10, SabrSmile.ofSwaption(market.slice(EUR + name))))
                .toList());
        for (Map.Entry<String, Integer> point :
                Map.of("2Yx5Y", 5, "10Yx15Y", 15).entrySet()) {
            Slice slice = market.slice(EUR + point.getKey());
            SabrSmile expected = surface.smile(slice.number("time"), point.getValue());
            assertThat(slice.number("rho")).isCloseTo(expected.rho(), within(1e-14));
            assertThat(slice.number("nu")).isCloseTo(expected.nu(), within(1e-14));
            assertThat(slice.notes()).isEmpty();
        }
        assertThat(market.set(key(NORMAL, "1Y/2Y", 0.01), 0.008).cycle())
                .allMatch(published -> published.endsWith("/1Yx2Y") || published.endsWith("/2Yx5Y"))
                .contains(EUR + "2Yx5Y");
    }

    @Test
    void aFewQuotesWithNoAtmAreMatchedAtTheNearest() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3), "sabr.beta=0.5");
        market.set(key(NORMAL, "2Y/5Y", 0.005), 0.008)
                .set(key(NORMAL, "2Y/5Y", -0.01), 0.0077)
                .cycle();
        SabrSmile smile = SabrSmile.ofSwaption(market.slice(EUR + "2Yx5Y"));
        assertThat(smile.vol(smile.forward() + 0.005)).isCloseTo(0.008, within(1e-15));
        Smiles.assertEqualsBumps(
                market, "sensitivity", List.of(EUR + "2Yx5Y"), market.keys("SWAPTION/RATE_NVOL/EUR/2Y"), 1e-3 * BP);
    }

    @Test
    void volsWaitForTheirCurveAndAreFlatWithNoFittedSmile() {
        TestMarket market = new TestMarket("EUR", Smiles.TODAY).set(key(NORMAL, "5Y/1Y", 0), 0.007);
        market.cycle();
        assertThat(market.slice(EUR + "5Yx1Y").status()).isEqualTo(Status.FAILED);
        assertThat(market.slice(EUR + "5Yx1Y").notes())
                .singleElement()
                .asString()
                .contains("curve/EUR-EURIBOR-6M");

        market.set("IR_SWAP/RATE/EUR/2D/1D/10Y", 0.02)
                .set("IR_SWAP/RATE/EUR/2D/6M/10Y", 0.022)
                .cycle();
        Slice slice = market.slice(EUR + "5Yx1Y");
        assertThat(slice.status()).isEqualTo(Status.OK);
        assertThat(slice.number("alpha")).isEqualTo(0.007);
        assertThat(slice.notes())
                .anyMatch(note -> note.contains("is flat"))
                .anyMatch(note -> note.contains("no EUR-EURIBOR-3M curve"));
    }

    @Test
    void aLognormalVolAtANegativeStrikeOrForwardIsLeftOutAndAShiftSuggested() {
        TestMarket market = Smiles.flatCurves(0.015, "sabr.beta=0.5");
        Smiles.quote(market, "RATE_LNVOL", POINT, offset -> 0.3 - 3 * offset + 80 * offset * offset)
                .cycle();
        Slice slice = market.slice(SLICE);
        assertThat(slice.status()).isEqualTo(Status.PARTIAL);
        assertThat(slice.notes().get(0))
                .startsWith(key("RATE_LNVOL", POINT, -0.02))
                .contains("shift");
        assertThat(slice.column("modelVol").number(0)).isNaN();

        market.keys("IR_SWAP").forEach(key -> market.set(key, -0.002));
        market.cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.STALE);
        assertThat(market.cold().slice(SLICE).notes())
                .singleElement()
                .asString()
                .contains("/ATM is left out", "shift");

        market.keys("IR_SWAP").forEach(key -> market.set(key, 0.03));
        market.cycle();
        assertThat(market.slice(SLICE).status()).isEqualTo(Status.OK);
        Smiles.assertEqualsCold(market, EUR, "after recovery");
    }

    @Test
    void shiftedVolsWaitForTheirShiftAndYieldToNormalOnes() {
        TestMarket market = Smiles.flatCurves(-0.002).set(key("RATE_SLNVOL", POINT, 0), 0.25);
        market.cycle();
        assertThat(market.slice(SLICE).notes())
                .singleElement()
                .asString()
                .startsWith("Waiting for SWAPTION/SHIFT/EUR/10Y");

        market.set("SWAPTION/SHIFT/EUR/10Y", 0.02).cycle();
        assertThat(market.slice(SLICE).text("volType")).isEqualTo("shifted-lognormal");
        assertThat(SabrSmile.ofSwaption(market.slice(SLICE)).atmVol()).isCloseTo(0.25, within(1e-14));
        market.set("SWAPTION/SHIFT/EUR/10Y", 0.03).cycle();
        assertThat(market.slice(SLICE).number("shift")).isEqualTo(0.03);

        market.set(key(NORMAL, POINT, 0), 0.005).cycle();
        assertThat(market.slice(SLICE).number("atmVol")).isEqualTo(0.005);
        assertThat(market.slice(SLICE).notes()).anyMatch(note -> note.contains("leaves out its shifted-lognormal"));
    }

    @Test
    void spreadsOverAtmGiveTheSameSmileAndMoveWithTheAtmQuote() {
        DoubleUnaryOperator vols =
                offset -> sabr(5, 0.007, 0.2, 0.3).applyAsDouble(offset) + BP * Math.sin(900 * offset);
        TestMarket spreads = smile(
                offset -> vols.applyAsDouble(offset) - (offset == 0 ? 0 : vols.applyAsDouble(0)),
                "quotes.smileSpreads=true");
        spreads.set("SWAPTION/RATE_NVOL/EUR/5Y/10Y/Smile/0", 0).cycle();
        assertThat(spreads.slice(SLICE).status()).isEqualTo(Status.OK);
        assertThat(spreads.slice(SLICE).number("nu"))
                .isCloseTo(smile(vols).slice(SLICE).number("nu"), within(1e-10));
        Smiles.assertEqualsBumps(spreads, "sensitivity", List.of(SLICE), spreads.keys("SWAPTION"), 1e-3 * BP);

        spreads.withdraw(key(NORMAL, POINT, 0)).cycle();
        assertThat(spreads.slice(SLICE).notes()).singleElement().asString().startsWith("Waiting for the ATM quote");
    }

    @Test
    void aTightQuoteOutweighsWideOnes() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3), "sabr.weights=bid-ask");
        market.keys("SWAPTION")
                .forEach(key -> market.setBidAsk(key, market.value(key) - 2 * BP, market.value(key) + 2 * BP));
        String tight = key(NORMAL, POINT, 0.03);
        double mid = market.value(tight) + 5 * BP;
        market.setBidAsk(tight, mid - 0.02 * BP, mid + 0.02 * BP).cycle();
        assertThat(market.slice(SLICE).column("modelVol").number(Smiles.OFFSETS.length - 1))
                .isCloseTo(mid, within(0.01 * BP));
        Smiles.assertEqualsCold(market, EUR, "with bids and asks");
    }

    @Test
    void aSecondSpellingOfASwaptionIsNamed() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3));
        market.set("SWAPTION/RATE_NVOL/EUR/60M/10Y/Smile/0.010", 0.009).cycle();
        assertThat(market.slices(EUR)).singleElement().extracting(Slice::status).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(SLICE).notes()).singleElement().asString().contains("60M/10Y/Smile/0.010 is left out");
    }

    @Test
    void aNewValuationDateOnAHolidayMatchesAColdStart() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3));
        market.asOf(LocalDate.of(2025, 4, 18)).cycle();
        assertThat(market.slice(SLICE).number("time")).isEqualTo(1826 / 365.0);
        Smiles.assertEqualsCold(market, EUR, "on Good Friday");
    }

    @Test
    void aCurveTickLeavesParametersAtBetaZeroAsTheyAre() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3));
        Slice before = market.slice(SLICE);
        assertThat(market.set("IR_SWAP/RATE/EUR/2D/6M/10Y", 0.031).cycle())
                .contains(SLICE)
                .doesNotContain("sensitivity/" + SLICE);
        assertThat(market.slice(SLICE).number("nu")).isEqualTo(before.number("nu"));
        assertThat(market.slice(SLICE).number("forward")).isNotEqualTo(before.number("forward"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.7, 1})
    void aFittedBetaIsThatOfTheSmile(double beta) {
        TestMarket market = Smiles.flatCurves(0.03, "sabr.beta=fit").set(key("RATE_LNVOL", POINT, 0), 0.2);
        market.cycle();
        Slice slice = market.slice(SLICE);
        double forward = slice.number("forward");
        SabrSmile truth = new SabrSmile(
                SabrFormula.LOGNORMAL,
                slice.number("time"),
                forward,
                0.007 / Math.pow(forward, beta),
                beta,
                -0.2,
                0.4,
                0);
        Smiles.quote(market, "RATE_LNVOL", POINT, offset -> truth.vol(forward + offset))
                .cycle();
        assertThat(market.slice(SLICE).number("beta")).isCloseTo(beta, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.02, 0, 0.005, 0.03})
    void aVolTenTimesTooLowIsNamedOnItsSmileAndOnThoseThatBorrowFromIt(double offset) {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3)).set(key(NORMAL, "2Y/5Y", 0), 0.008);
        String wrong = key(NORMAL, POINT, offset);
        double right = market.value(wrong);

        market.set(wrong, right / 10).cycle();

        assertThat(market.slice(SLICE).notes().get(0)).startsWith(wrong + " is used, but is far from");
        assertThat(market.slices(EUR)).hasSize(2).allSatisfy(slice -> {
            assertThat(slice.status()).isEqualTo(Status.PARTIAL);
            assertThat(slice.notes()).anyMatch(note -> note.contains(wrong));
        });
        market.set(wrong, right).cycle();
        assertThat(market.slices(EUR)).allMatch(slice -> slice.status() == Status.OK);
    }

    @Test
    void aPointWithTwoQuotesThatItsBorrowedShapeCannotJoinIsPartial() {
        TestMarket market = smile(sabr(5, 0.007, 0.2, 0.3));
        String wrong = key(NORMAL, "2Y/5Y", 0.005);

        market.set(key(NORMAL, "2Y/5Y", 0), 0.008).set(wrong, 0.08).cycle();

        assertThat(market.slice(EUR + "2Yx5Y").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(EUR + "2Yx5Y").notes()).anyMatch(note -> note.endsWith("most of all " + wrong + "."));
    }

    @Test
    void aSmileThatLosesItsLowStrikesBorrowsFromThoseAroundIt() {
        TestMarket market = Smiles.flatCurves(0.001);
        for (String point : List.of("1Y/10Y", "9Y/10Y")) {
            double rho = point.startsWith("1Y") ? 0.1 : 0.5;
            SabrSmile truth = new SabrSmile(SabrFormula.LOGNORMAL, 1, 0.001, 0.0005, 0, rho, 0.3, 0);
            for (double offset : new double[] {0, 0.001, 0.002, 0.003}) {
                market.set(key("RATE_LNVOL", point, offset), truth.vol(0.001 + offset));
            }
        }
        for (double offset : new double[] {-0.01, -0.005, -0.0025, 0}) {
            market.set(key("RATE_LNVOL", POINT, offset), 0.5);
        }
        market.cycle();

        double mean = (market.slice(EUR + "1Yx10Y").number("rho")
                        + market.slice(EUR + "9Yx10Y").number("rho"))
                / 2;
        assertThat(market.slice(SLICE).number("rho")).isCloseTo(mean, within(1e-3));
    }

    @Test
    void anAtmVolFarBelowQuotesThatAreAllOnOneSideHasANote() {
        TestMarket market = Smiles.flatCurves(0.03);
        for (double offset : new double[] {0.02, 0.03, 0.04, 0.05}) {
            market.set(key(NORMAL, "1Y/10Y", offset), sabr(1, 0.002, 0.5, 1.2).applyAsDouble(offset));
        }
        market.cycle();

        assertThat(market.slice(EUR + "1Yx10Y").notes())
                .singleElement()
                .asString()
                .contains("no quote supports it");
    }

    @Test
    void aSwapThatOutlastsItsCurvesHasANoteUntilBothReachIt() {
        TestMarket market = Smiles.flatCurves(0.03).set(key(NORMAL, "20Y/20Y", 0), 0.005);
        Smiles.quote(market, NORMAL, POINT, sabr(5, 0.007, 0.2, 0.3));

        market.set("IR_SWAP/RATE/EUR/2D/6M/40Y", 0.03).cycle();
        assertThat(market.slice(EUR + "20Yx20Y").notes())
                .singleElement()
                .asString()
                .contains("20Y/20Y/ATM", "curve/EUR-ESTR", "extrapolated");

        market.set("IR_SWAP/RATE/EUR/2D/1D/40Y", 0.028).cycle();
        assertThat(market.slice(EUR + "20Yx20Y").notes()).isEmpty();
    }
}
