package io.smilefeed.calibrators.shortrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.fit.Bumps;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HullWhiteModelTest {
    private static final String FIT = "hull-white/EUR-EURIBOR/fit";
    private static final String VOLATILITY = "hull-white/EUR-EURIBOR/volatility";
    private static final double BP = 1e-4;

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "eur-2024-06-10", "eur-2025-02-10", "usd-2024-06-10", "usd-2025-02-10"})
    void theStripIsRepricedExactly(String day) {
        Slice fit = calibrate(day).slices("hull-white/").get(0);

        assertThat(fit.status()).as("%s", fit.notes()).isEqualTo(Status.OK);
        assertThat(stripErrors(fit))
                .hasSizeGreaterThanOrEqualTo(6)
                .allSatisfy((name, error) -> assertThat(error).isCloseTo(0, within(1e-6 * BP)));
    }

    @Test
    void anUnquotedTenorIsInterpolated() {
        TestMarket market = calibrate("eur-2016-02-05");

        assertThat(TestSwaption.modelVol(market.slice(FIT), "1Yx9Y"))
                .isCloseTo((market.value(key("1Y/7Y")) + 2 * market.value(key("1Y/10Y"))) / 3, within(1e-6 * BP));
    }

    @ParameterizedTest
    @CsvSource({"eur-2016-02-05, EUR-EURIBOR-6M, EUR-ESTR, 5Yx5Y", "usd-2024-06-10, USD-SOFR, USD-SOFR, 4Yx3Y"})
    void aMonteCarloOfThePublishedModelGivesItsVols(String day, String forecast, String discount, String name) {
        TestMarket market = calibrate(day);
        Slice fit = market.slices("hull-white/").get(0);
        Slice model = market.slice(fit.surface() + "/volatility");
        double[] times = model.column("time").numbers();
        DoubleUnaryOperator sigma = time -> model.column("sigma")
                .number((int) Arrays.stream(times).filter(end -> end < time).count());

        ShortRatePaths.Estimate estimate = new ShortRatePaths(model.number("meanReversion"), sigma, 1, time -> 0, 0)
                .normalVol(TestSwaption.of(market, forecast, discount, name), 1);

        assertThat(TestSwaption.modelVol(fit, name)).isCloseTo(estimate.vol(), within(3 * estimate.standardError()));
    }

    @Test
    void aFittedMeanReversionRecoversTheOneThatMadeTheQuotes() {
        Slice made =
                calibrate("eur-2025-02-10", "hull-white.meanReversion=0.07").slice(FIT);
        TestMarket market = calibrate("eur-2025-02-10", "hull-white.meanReversion=fit");

        made.column("instrument")
                .texts()
                .forEach(name -> market.set(key(name.replace('x', '/')), TestSwaption.modelVol(made, name)));
        market.cycle();

        assertThat(market.slice(FIT).number("meanReversion")).isCloseTo(0.07, within(1e-8));
        assertThat(market.slice(FIT).number("rms")).isLessThan(1e-6 * BP);
    }

    @ParameterizedTest
    @CsvSource({"3Y/7Y, 5", "8Y/2Y, 5", "1Y/9Y, 9", "5Y/5Y, 0.1", "9Y/1Y, 0.1"})
    void anAbsurdQuoteIsLeftOutAloneAndItsCorrectionRestoresTheFit(String point, double factor) {
        TestMarket market = calibrate("eur-2025-02-10");
        Slice before = market.slice(VOLATILITY);
        double good = market.value(key(point));

        market.set(key(point), factor * good).cycle();

        assertThat(market.slice(FIT).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(FIT).notes()).singleElement().asString().contains(key(point));
        assertThat(stripErrors(market.slice(FIT)).values())
                .filteredOn(error -> Math.abs(error) > 1e-6 * BP)
                .hasSize(1);
        assertThat(market.slice("sensitivity/" + VOLATILITY).status()).isEqualTo(Status.PARTIAL);

        market.set(key(point), good).cycle();
        assertThat(market.slice(VOLATILITY)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.05", "fit"})
    void sensitivitiesMatchBumps(String meanReversion) {
        TestMarket market =
                calibrate("eur-2016-02-05", "hull-white.maturity=7Y", "hull-white.meanReversion=" + meanReversion);
        Slice table = market.slice("sensitivity/" + VOLATILITY);

        Bumps.check(
                market,
                table.column("quote").texts(),
                table.table().subList(1, table.table().size()),
                0.01 * BP,
                moved -> {
                    Slice model = moved.slice(VOLATILITY);
                    return DoubleStream.concat(
                                    DoubleStream.of(model.number("meanReversion")),
                                    Arrays.stream(model.column("sigma").numbers()))
                            .toArray();
                });
    }

    @ParameterizedTest
    @CsvSource({"9Y/1Y, 10", "1Y/9Y, 0.1"})
    void anAbsurdQuoteAtAnEndOfTheStripIsRepricedWithADoubt(String point, double factor) {
        TestMarket market = calibrate("eur-2025-02-10");

        market.set(key(point), factor * market.value(key(point))).cycle();

        assertThat(market.slice(VOLATILITY).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(VOLATILITY).notes()).singleElement().asString().contains(key(point), "may be wrong");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10})
    void anAbsurdQuoteThatPullsAFittedMeanReversionIsNamed(double factor) {
        TestMarket market = calibrate("eur-2025-02-10", "hull-white.meanReversion=fit");
        assertThat(market.slice(VOLATILITY).status()).isEqualTo(Status.OK);

        market.set(key("2Y/2Y"), factor * market.value(key("2Y/2Y"))).cycle();

        assertThat(market.slice(VOLATILITY).status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(VOLATILITY).notes()).singleElement().asString().startsWith(key("2Y/2Y"));
    }

    @Test
    void aStripThatNoQuoteReachesWaits() {
        Slice fit = TestMarket.day(
                        "eur-2025-02-10",
                        key -> !key.startsWith("CAP") && (!key.startsWith("SWAPTION") || key.equals(key("1Y/2Y"))),
                        "models=hull-white")
                .slice(FIT);

        assertThat(fit.status()).isEqualTo(Status.FAILED);
        assertThat(fit.notes().get(0)).contains("hull-white.maturity");
    }

    private static Map<String, Double> stripErrors(Slice fit) {
        return IntStream.range(0, fit.rows())
                .filter(fit.column("coterminal")::flag)
                .boxed()
                .collect(Collectors.toMap(fit.column("instrument")::text, fit.column("error")::number));
    }

    private static String key(String point) {
        return "SWAPTION/RATE_NVOL/EUR/" + point + "/ATM";
    }

    private static TestMarket calibrate(String day, String... settings) {
        return TestMarket.day(
                day,
                key -> key.startsWith("SWAPTION") ? key.matches(".*/(\\d|10)Y/(\\d|10)Y/ATM") : !key.startsWith("CAP"),
                Stream.concat(Stream.of("risk=false", "models=hull-white"), Stream.of(settings))
                        .toArray(String[]::new));
    }
}
