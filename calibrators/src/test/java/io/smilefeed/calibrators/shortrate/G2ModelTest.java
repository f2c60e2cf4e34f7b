package io.smilefeed.calibrators.shortrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.fit.Bumps;
import io.smilefeed.calibrators.fit.LeastSquares;
import io.smilefeed.calibrators.fit.Misfit;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class G2ModelTest {
    private static final String FEW =
            "g2.instruments=1Yx1Y,1Yx5Y,1Yx10Y,2Yx2Y,3Yx3Y,5Yx1Y,5Yx5Y,5Yx10Y,10Yx2Y,10Yx10Y,20Yx5Y";
    private static final double BP = 1e-4;

    @Test
    void aMonteCarloOfTheFitToAWholeMatrixGivesItsVols() {
        TestMarket market = calibrate("eur-2016-02-05", "g2.instruments=all");
        Slice fit = market.slice("g2/EUR-EURIBOR/fit");

        ShortRatePaths.Estimate estimate = new ShortRatePaths(
                        fit.number("a"),
                        time -> fit.number("sigma"),
                        fit.number("b"),
                        time -> fit.number("eta"),
                        fit.number("rho"))
                .normalVol(TestSwaption.of(market, "EUR-EURIBOR-6M", "EUR-ESTR", "2Yx5Y"), 1);

        assertThat(fit.rows()).isEqualTo(154);
        assertThat(TestSwaption.modelVol(fit, "2Yx5Y")).isCloseTo(estimate.vol(), within(3 * estimate.standardError()));
    }

    @Test
    void itRecoversTheParametersThatMadeTheQuotes() {
        TestMarket market = calibrate("usd-2024-06-10", FEW);
        double[] point = {0.45, 0.012, 0.05, 0.011, -0.6};
        for (String name : market.slice("g2/USD-SOFR/fit").column("instrument").texts()) {
            TestSwaption swaption = TestSwaption.of(market, "USD-SOFR", "USD-SOFR", name);
            GaussianSwaption pricer =
                    new GaussianSwaption(swaption.asOf(), swaption.expiry(), swaption.curves(), swaption.swap());
            pricer.refresh();
            market.set(
                    "SWAPTION/RATE_NVOL/USD/SOFR/" + name.replace('x', '/') + "/ATM",
                    pricer.normalVol(G2Parameters.at(point, 0)).getValue());
        }

        assertThat(parameters(market.cold()))
                .containsExactly(new double[] {0.5, 0.012, 0.05, 0.011, -0.6}, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "usd-2024-06-10"})
    void sensitivitiesMatchBumps(String day) {
        TestMarket market = calibrate(day, FEW);
        Slice table = market.slices("sensitivity/g2/").get(0);

        Bumps.check(
                market, table.column("quote").texts(), table.table().subList(1, 6), 0.01 * BP, G2ModelTest::parameters);
    }

    @Test
    void ticksEndWhereAColdStartDoesEvenAfterAWrongQuote() {
        TestMarket market = calibrate("eur-2025-02-10", FEW);
        String key = "SWAPTION/RATE_NVOL/EUR/5Y/5Y/ATM";
        double good = market.value(key);

        market.set(key, 5 * good).cycle();
        assertThat(market.slice("g2/EUR-EURIBOR/fit").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice("g2/EUR-EURIBOR/fit").notes().get(0)).contains(key);

        market.set(key, good).cycle();
        market.set(key, good + BP).cycle();
        assertThat(market.slice("g2/EUR-EURIBOR/fit").column("modelVol").numbers())
                .containsExactly(
                        market.cold()
                                .slice("g2/EUR-EURIBOR/fit")
                                .column("modelVol")
                                .numbers(),
                        within(1e-3 * BP));
    }

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "eur-2024-06-10", "eur-2025-02-10", "usd-2024-06-10", "usd-2025-02-10"})
    void noRandomStartEndsInABetterMinimum(String day) {
        TestMarket market = calibrate(day, FEW);
        Slice fit = market.slices("g2/").get(0);
        List<AtmSwaption> swaptions = fit.column("instrument").texts().stream()
                .map(name -> "the " + fit.surface().substring("g2/".length()) + " " + name + " ATM swaption")
                .map(id -> market.graph().find(id, AtmSwaption.class).orElseThrow())
                .toList();
        List<GaussianSwaption> pricers = swaptions.stream()
                .map(swaption -> GaussianSwaption.of(market.graph().asOf(), swaption))
                .toList();
        pricers.forEach(GaussianSwaption::refresh);
        Function<double[], Misfit> misfits = point -> {
            Misfit misfit = new Misfit(point.length);
            for (int k = 0; k < pricers.size(); k++) {
                misfit.add(pricers.get(k)
                        .normalVol(G2Parameters.at(point, 1))
                        .subtract(swaptions.get(k).normalVol()));
            }
            return misfit;
        };
        long seed = 2;
        Random random = new Random(seed);

        for (int i = 0; i < 8; i++) {
            double[] start = {
                Math.exp(random.nextDouble(-4.5, 1.5)),
                random.nextDouble(0.002, 0.03),
                random.nextDouble(0.001, 0.2),
                random.nextDouble(0.002, 0.03),
                random.nextDouble(-1, 1)
            };
            assertThat(new LeastSquares(G2Parameters.UNKNOWNS, misfits, start)
                            .descend(60)
                            .rms())
                    .as("seed %d, start %d", seed, i)
                    .isGreaterThan(fit.number("rms") - 1e-3 * BP);
        }
    }

    @Test
    void fewerQuotesThanParametersIsAFailure() {
        Slice fit = calibrate("usd-2024-06-10", "g2.instruments=1Yx1Y,5Yx5Y").slice("g2/USD-SOFR/fit");

        assertThat(fit.status()).isEqualTo(Status.FAILED);
        assertThat(fit.notes().get(0)).contains("5 parameters");
    }

    private static double[] parameters(TestMarket market) {
        return G2Parameters.NAMES.stream()
                .mapToDouble(market.slices("g2/").get(0)::number)
                .toArray();
    }

    private static TestMarket calibrate(String day, String instruments) {
        return TestMarket.day(
                day, key -> !key.startsWith("CAP") && !key.contains("Smile"), "risk=false", "models=g2", instruments);
    }
}
