package io.smilefeed.calibrators.covariance;

import static io.smilefeed.calibrators.covariance.ReferenceDay.BP;
import static io.smilefeed.calibrators.covariance.ReferenceDay.SURFACE;
import static io.smilefeed.calibrators.covariance.ReferenceDay.calibrate;
import static io.smilefeed.calibrators.covariance.ReferenceDay.entries;
import static io.smilefeed.calibrators.covariance.ReferenceDay.key;
import static io.smilefeed.calibrators.covariance.ReferenceDay.number;
import static io.smilefeed.calibrators.covariance.ReferenceDay.weights;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.sdp.Form;
import io.smilefeed.calibrators.sdp.Spectrum;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.DiscountCurve;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovarianceModelTest {
    @Test
    void theNarrowestBandIsThatOfTheReferenceAndThePublishedMatrixLiesInIt() {
        TestMarket market = calibrate();
        Slice fit = market.slice(SURFACE + "fit");

        assertThat(fit.status()).isEqualTo(Status.OK);
        assertThat(fit.number("band")).isCloseTo(3.19 * BP, within(0.01 * BP));
        assertThat(fit.number("dualityGap")).isBetween(0.0, 1e-6);
        for (String name : fit.column("instrument").texts()) {
            Basket basket = Basket.parse(name);
            assertThat(ReferenceDay.stationaryVol(market.slice(SURFACE + "matrix"), basket, weights(market, basket)))
                    .isCloseTo(number(fit, name, "modelVol"), within(1e-6 * BP))
                    .isCloseTo(market.value(key(name)), within(fit.number("band") + 0.020001 * BP));
        }
    }

    @Test
    void aQuoteBindsTheFitIfMovingItMovesTheMatrix() {
        TestMarket market = calibrate("covariance.band=0.0004");
        Slice fit = market.slice(SURFACE + "fit");
        Slice sensitivity = market.slice("sensitivity/" + SURFACE + "fit");

        for (int row = 0; row < fit.rows(); row++) {
            String name = fit.column("instrument").text(row);
            assertThat(sensitivity.column(name).number(row))
                    .as(name)
                    .isCloseTo(fit.column("binds").flag(row) ? 1 : 0, within(0.01));
        }
    }

    @Test
    void theFactorsAddUpToTheMatrix() {
        TestMarket market = calibrate();
        Slice matrix = market.slice(SURFACE + "matrix");
        Slice factors = market.slice(SURFACE + "factors");

        for (int a = 0; a < matrix.rows(); a++) {
            for (int b = 0; b < matrix.rows(); b++) {
                double[] left = factors.column("" + a).numbers();
                double[] right = factors.column("" + b).numbers();
                assertThat(IntStream.range(0, left.length)
                                .mapToDouble(f -> left[f] * right[f])
                                .sum())
                        .isCloseTo(matrix.column("" + a).number(b), within(1e-15));
            }
        }
        assertThat(factors.number("rank"))
                .isEqualTo(market.slice(SURFACE + "fit").number("rank"))
                .isBetween(1.0, 10.0);
    }

    @Test
    void tooNarrowABandFailsWithACertificateThatProvesIt() {
        TestMarket market = calibrate("covariance.band=0.0003");
        Slice proof = market.slice(SURFACE + "band");
        DMatrixRMaj[] sum = {new DMatrixRMaj(19, 19)};
        double mostAllowed = 0;
        for (String name : proof.column("instrument").texts()) {
            Basket basket = Basket.parse(name);
            double weight = number(proof, name, "weight");
            for (int s = 0; s < basket.expiry(); s++) {
                new Form(List.of(new Form.Square(0, s, weights(market, basket), 1)))
                        .addTo(sum, weight / basket.expiry());
            }
            mostAllowed += weight * Math.pow(market.value(key(name)) + Math.signum(weight) * 3 * BP, 2);
        }

        assertThat(new Spectrum(sum[0]).value(18)).isGreaterThan(-1e-10);
        assertThat(mostAllowed).isLessThan(-1e-7);
        assertThat(market.slice(SURFACE + "fit").status()).isEqualTo(Status.FAILED);
        assertThat(market.slice(SURFACE + "fit").notes().get(0))
                .contains("SWAPTION/RATE_NVOL/USD/SOFR/", "3.1", SURFACE + "band");
    }

    @Test
    void aBidAndAskHoldAsTheyAreUnlessNoMatrixFitsThem() {
        TestMarket market = calibrate();
        double mid = market.value(key("5Yx5Y"));
        market.setBidAsk(key("5Yx5Y"), mid - 0.1 * BP, mid + 0.1 * BP).cycle();

        assertThat(market.slice(SURFACE + "fit").status()).isEqualTo(Status.OK);
        assertThat(number(market.slice(SURFACE + "fit"), "5Yx5Y", "modelVol")).isCloseTo(mid, within(0.100001 * BP));

        List<String> keys = market.keys("SWAPTION");
        keys.forEach(key -> market.setBidAsk(key, market.value(key) - 5 * BP, market.value(key) + 5 * BP));
        market.cycle();
        assertThat(market.slice(SURFACE + "fit").number("band")).isZero();
        assertThat(market.slice(SURFACE + "fit").status()).isEqualTo(Status.OK);

        keys.forEach(key -> market.setBidAsk(key, market.value(key) - BP, market.value(key) + BP));
        market.cycle();
        assertThat(market.slice(SURFACE + "fit").number("band")).isCloseTo(2.19 * BP, within(0.01 * BP));
        assertThat(market.slice(SURFACE + "fit").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(SURFACE + "fit").notes().get(0)).contains("bids and asks of SWAPTION/");
    }

    @Test
    void eachObjectiveWinsOnItsOwnMeasure() {
        Slice smooth = calibrate("covariance.band=0.0004").slice(SURFACE + "matrix");
        Slice lowRank = calibrate("covariance.band=0.0004", "covariance.objective=trace")
                .slice(SURFACE + "matrix");
        String target = lowRank.table().stream()
                .skip(1)
                .flatMapToDouble(column -> Arrays.stream(column.numbers()))
                .mapToObj(Double::toString)
                .collect(Collectors.joining(","));
        Slice nearest = calibrate(
                        "covariance.band=0.0005", "covariance.objective=nearest", "covariance.target=" + target)
                .slice(SURFACE + "matrix");

        assertThat(trace(lowRank)).isLessThan(0.99 * trace(smooth));
        assertThat(roughness(smooth)).isLessThan(0.9 * roughness(lowRank));
        assertThat(entries(nearest)).containsExactly(entries(lowRank), within(2e-8));
    }

    @Test
    void nearestToThePreviousMatrixStaysPutWhileThatFits() {
        TestMarket market = calibrate("covariance.band=0.0004", "covariance.objective=nearest");
        Slice before = market.slice(SURFACE + "fit");
        double[] matrix = entries(market.slice(SURFACE + "matrix"));

        market.set(key("5Yx5Y"), number(before, "5Yx5Y", "modelVol")).cycle();

        assertThat(entries(market.slice(SURFACE + "matrix"))).containsExactly(matrix, within(2e-8));
    }

    @Test
    void aPiecewiseMatrixFitsTheQuotesThatNoStationaryOneDoes() {
        TestMarket market =
                calibrate("covariance.structure=piecewise", "covariance.objective=trace", "covariance.band=0");

        assertThat(market.slice(SURFACE + "fit").number("narrowestBand")).isZero();
        for (String name : market.slice(SURFACE + "fit").column("instrument").texts()) {
            Basket basket = Basket.parse(name);
            double variance = market.slices(SURFACE + "matrix-").stream()
                    .filter(period -> period.number("end") <= basket.expiry())
                    .mapToDouble(period -> (period.number("end") - period.number("start"))
                            * ReferenceDay.quadratic(period, basket.expiry(), weights(market, basket)))
                    .sum();
            assertThat(Math.sqrt(variance / basket.expiry()))
                    .isCloseTo(market.value(key(name)), within(1.01 * Band.LEAST_ROOM));
        }
    }

    @Test
    void flatVolsFitInABandOfZeroThoughThatLeavesNoInterior() {
        TestMarket market = calibrate("covariance.band=0", "covariance.horizon=10Y");
        market.keys("SWAPTION").forEach(key -> market.set(key, 0.007));
        market.cycle();

        Slice fit = market.slice(SURFACE + "fit");
        assertThat(fit.number("dualityGap")).isLessThan(1e-6);
        assertThat(Arrays.stream(fit.column("modelVol").numbers()).boxed())
                .allSatisfy(vol -> assertThat(vol).isCloseTo(0.007, within(1.01 * Band.LEAST_ROOM)));
    }

    @Test
    void aLognormalCapletHasItsBlackPriceAndNoErrorFromFrozenWeights() {
        TestMarket market = calibrate("covariance.dynamics=shifted-lognormal", "covariance.shift=0.01");
        Slice fit = market.slice(SURFACE + "fit");
        DiscountCurve curve = DiscountCurve.of(market.slice("curve/USD-SOFR/nodes"));
        double shifted = curve.discount(5) / curve.discount(6) - 1 + 0.01;
        double blackVol =
                ReferenceDay.stationaryVol(market.slice(SURFACE + "matrix"), new Basket(5, 1), new double[] {1});

        assertThat(Black.price(shifted, shifted, 5, blackVol, true))
                .isCloseTo(Bachelier.price(0, 0, 5, number(fit, "5Yx1Y", "modelVol"), true), within(1e-12));
        assertThat(number(fit, "5Yx1Y", "frozenWeightError")).isCloseTo(0, within(1e-15));
        assertThat(number(fit, "10Yx10Y", "frozenWeightError")).isBetween(-5 * BP, -1e-4 * BP);
        assertThat(fit.column("modelVol").numbers())
                .containsExactly(fit.column("quoteVol").numbers(), within(fit.number("band") + 0.020001 * BP));
    }

    @Test
    void aLognormalModelSaysWhenItsShiftIsTooSmall() {
        TestMarket market = TestMarket.day(
                "eur-2016-02-05",
                key -> !key.startsWith("CAP"),
                "risk=false",
                "models=covariance",
                "covariance.dynamics=shifted-lognormal",
                "covariance.shift=0");
        Slice fit = market.slice("covariance/EUR-EURIBOR/fit");

        assertThat(fit.status()).isEqualTo(Status.FAILED);
        assertThat(fit.notes().get(0)).contains("covariance.shift");
    }

    @Test
    void ticksEndWhereAColdStartDoesEvenAfterAWrongQuote() {
        long seed = 7;
        SplittableRandom random = new SplittableRandom(seed);
        TestMarket market = calibrate();
        List<String> keys = market.keys("SWAPTION");
        double good = market.value(key("7Yx3Y"));
        market.set(key("7Yx3Y"), 8 * good).cycle();
        assertThat(market.slice(SURFACE + "fit").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(SURFACE + "fit").notes().get(0)).contains(key("7Yx3Y"), "may be wrong");

        market.set(key("7Yx3Y"), good).cycle();
        for (int tick = 0; tick < 5; tick++) {
            String key = keys.get(random.nextInt(keys.size()));
            market.set(key, market.value(key) + random.nextDouble(-BP, BP)).cycle();
        }

        assertThat(market.slice(SURFACE + "fit").column("modelVol").numbers())
                .as("seed %d", seed)
                .containsExactly(
                        market.cold().slice(SURFACE + "fit").column("modelVol").numbers(), within(1e-3 * BP));
    }

    @Test
    void anyNoisySubsetOfTheQuotesIsFittedWithinItsLimits() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            TestMarket market = TestMarket.day(
                    "usd-2025-02-10",
                    key -> key.startsWith("IR_SWAP") || (key.matches(".*/\\dY/\\dY/ATM") && random.nextInt(3) == 0),
                    "risk=false",
                    "models=covariance",
                    "covariance.horizon=10Y",
                    "covariance.objective="
                            + List.of("smooth", "trace", "nearest").get(seed % 3),
                    "covariance.structure=" + (seed % 2 == 0 ? "stationary" : "piecewise"));
            market.keys("SWAPTION").forEach(key -> market.set(key, market.value(key) * random.nextDouble(0.8, 1.2)));
            market.cycle();
            Slice fit = market.slice(SURFACE + "fit");

            assertThat(fit.status()).as("seed %d: %s", seed, fit.notes()).isIn(Status.OK, Status.PARTIAL);
            assertThat(fit.column("modelVol").numbers())
                    .as("seed %d", seed)
                    .containsExactly(fit.column("quoteVol").numbers(), within(fit.number("band") + 0.02001 * BP));
        }
    }

    @Test
    void theWholeMatrixToTwentyYearsHas110Instruments() {
        Slice fit = TestMarket.day("usd-2024-06-10", key -> !key.contains("Smile"), "risk=false", "models=covariance")
                .slice(SURFACE + "fit");

        assertThat(fit.rows()).isEqualTo(110);
        assertThat(fit.status()).isEqualTo(Status.OK);
        assertThat(fit.column("modelVol").numbers())
                .containsExactly(fit.column("quoteVol").numbers(), within(fit.number("band") + 0.020001 * BP));
    }

    @Test
    void itSaysWhatItWaitsForAndWhatItLeavesOut() {
        TestMarket market = new TestMarket(
                "USD", LocalDate.of(2024, 6, 10), "models=covariance", "covariance.instruments=1Yx1Y,2Yx2Y,20Yx5Y");
        market.set(key("1Yx1Y"), 0.01).cycle();
        assertThat(market.slice(SURFACE + "fit").notes().get(0)).contains("Waiting for curve/USD-SOFR");

        market.set("IR_SWAP/RATE/USD/SOFR/2D/1D/5Y", 0.04).cycle();
        Slice fit = market.slice(SURFACE + "fit");
        assertThat(fit.status()).isEqualTo(Status.PARTIAL);
        assertThat(fit.notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("2Yx2Y") && note.contains("no ATM quote"))
                .anyMatch(note -> note.contains("20Yx5Y") && note.contains("horizon"));
        assertThat(number(fit, "1Yx1Y", "modelVol")).isCloseTo(0.01, within(0.020001 * BP));
    }

    @ParameterizedTest
    @CsvSource({
        "covariance.band=4, 4 bp is 0.0004",
        "covariance.horizon=18M, whole years",
        "covariance.bounds=6Mx1Y, whole years",
        "covariance.instruments=5Y, 5Yx10Y",
        "covariance.target=1 2 3 4, symmetric"
    })
    void aBadSettingIsRefusedWithWhatWasExpected(String setting, String expected) {
        assertThatThrownBy(() -> new TestMarket("USD", LocalDate.of(2024, 6, 10), setting))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(expected);
    }

    private static double trace(Slice matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToDouble(a -> matrix.column("" + a).number(a))
                .sum();
    }

    private static double roughness(Slice matrix) {
        return matrix.table().stream()
                .skip(1)
                .flatMapToDouble(column -> IntStream.range(1, column.size())
                        .mapToDouble(a -> Math.pow(column.number(a) - column.number(a - 1), 2)))
                .sum();
    }
}
