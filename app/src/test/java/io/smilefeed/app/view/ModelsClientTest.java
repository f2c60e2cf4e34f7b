package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.client.Caplet;
import io.smilefeed.client.CapletView;
import io.smilefeed.client.CovarianceView;
import io.smilefeed.client.CurveView;
import io.smilefeed.client.G2View;
import io.smilefeed.client.HullWhiteView;
import io.smilefeed.client.InstrumentFit;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.ParametricCurveView;
import io.smilefeed.core.Slice;
import io.smilefeed.core.math.Bachelier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The term-structure models and the in-arrears caps of a real USD day, as a client sees them. */
@Timeout(240)
class ModelsClientTest {
    private static final String SOFR = "USD-SOFR";

    /** The fit lies 0.02 bp outside the narrowest band, where the programme has an interior. */
    private static final double FIT_MARGIN = 0.02e-4 + 1e-12;

    private static Map<String, Double> quotes;
    private static MarketSnapshot market;

    @BeforeAll
    static void serve() throws Exception {
        try (ServedDay day = new ServedDay(
                "USD",
                "usd-2025-02-10",
                null,
                "models=covariance,hull-white,g2,svensson",
                "covariance.horizon=6Y",
                "covariance.bounds=3Yx3Y",
                "risk=false")) {
            quotes = day.quotes;
            market = day.snapshot;
        }
    }

    @Test
    void theAtmColumnRepricesAnAtmCapOnSofr() {
        CapletView atm = market.caplets(SOFR).column("ATM");
        List<Caplet> fiveYears = atm.caplets().subList(0, 20);
        double strike = fiveYears.stream()
                        .mapToDouble(caplet -> caplet.weight() * caplet.forward())
                        .sum()
                / fiveYears.stream().mapToDouble(Caplet::weight).sum();
        double quote = quote("CAPFLOOR/RATE_NVOL/USD/.*5Y/1D/1/1/0", "/5Y/");
        double error = fiveYears.stream()
                .mapToDouble(caplet -> atm.capletPrice(caplet, strike)
                        - caplet.weight() * Bachelier.price(caplet.forward(), strike, caplet.time(), quote, true))
                .sum();
        assertThat(error).isCloseTo(0, within(1e-12));
        Caplet last = fiveYears.get(19);
        assertThat(atm.vol(last.fixingDate(), strike)).isEqualTo(atm.vol(last.time(), strike));
    }

    @Test
    void theCovarianceMatrixGivesTheModelVolsAndItsFactorsGiveTheMatrix() {
        CovarianceView model = market.covariance(SOFR);
        double[][] matrix = model.matrix(0);
        InstrumentFit twoIntoOne = model.fit().stream()
                .filter(fit -> fit.instrument().equals("2Yx1Y"))
                .findFirst()
                .orElseThrow();
        assertThat(Math.sqrt((matrix[0][0] + matrix[1][1]) / 2)).isCloseTo(twoIntoOne.modelVol(), within(1e-10));
        assertThat(model.fit()).allMatch(fit -> Math.abs(fit.modelVol() - fit.quoteVol()) <= model.band() + FIT_MARGIN);
        double entry = IntStream.range(0, model.eigenvalues(0).size())
                .mapToDouble(factor -> model.loadings(0, factor).get(1)
                        * model.loadings(0, factor).get(3))
                .sum();
        assertThat(entry).isCloseTo(matrix[1][3], within(1e-14));
        assertThat(model.dynamics()).isEqualTo("normal");
        CovarianceView.Bounds bounds = model.bounds("3Yx3Y").orElseThrow();
        assertThat(quote("SWAPTION/.*/ATM", "/3Y/3Y/"))
                .isBetween(bounds.lower() - model.band() - FIT_MARGIN, bounds.upper() + model.band() + FIT_MARGIN);
        assertThat(model.bounds("1Yx1Y")).isEmpty();
        assertThat(market.sensitivities(model.surface(), "matrix").outputs()).contains("0:0");
    }

    @Test
    void theShortRateModelsGiveTheirParametersAndFit() {
        HullWhiteView hullWhite = market.hullWhite(SOFR);
        Slice steps =
                market.slice(hullWhite.surface() + "/volatility").orElseThrow().slice();
        double firstStep = hullWhite.stepTimes().get(0);
        assertThat(hullWhite.sigma(firstStep)).isEqualTo(steps.column("sigma").number(0));
        assertThat(hullWhite.sigma(firstStep + 0.01))
                .isEqualTo(steps.column("sigma").number(1));
        assertThat(hullWhite.sigma(99)).isEqualTo(steps.column("sigma").number(steps.rows() - 1));
        assertThat(hullWhite.meanReversion()).isEqualTo(steps.number("meanReversion"));
        assertThat(hullWhite.fit()).anyMatch(fit -> Math.abs(fit.modelVol() - fit.quoteVol()) < 1e-10);

        G2View g2 = market.g2(SOFR);
        Slice fit = market.slice(g2.surface() + "/fit").orElseThrow().slice();
        assertThat(List.of(g2.a(), g2.sigma(), g2.b(), g2.eta(), g2.rho()))
                .isEqualTo(Stream.of("a", "sigma", "b", "eta", "rho")
                        .map(fit::number)
                        .toList());
    }

    @Test
    void theSvenssonCurveMissesTheBootstrappedOneByItsPublishedError() {
        ParametricCurveView svensson = market.parametricCurve("svensson", SOFR);
        CurveView curve = market.curve(SOFR);
        double[] times = market.slice(svensson.surface() + "/fit")
                .orElseThrow()
                .slice()
                .column("time")
                .numbers();
        double meanSquare = Arrays.stream(times)
                .map(time -> Math.pow(svensson.zeroRate(time) - curve.zeroRate(time), 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isCloseTo(svensson.rms(), within(1e-12));
        assertThat(svensson.parameters()).containsKeys("beta0", "tau2");
    }

    @Test
    void messagesFitTheJsonSchema() {
        SliceSchema.assertFits(market);
    }

    private static double quote(String pattern, String part) {
        return quotes.get(quotes.keySet().stream()
                .filter(key -> key.matches(pattern) && key.contains(part))
                .findFirst()
                .orElseThrow());
    }
}
