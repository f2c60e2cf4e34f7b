package io.smilefeed.calibrators.covariance;

import static io.smilefeed.calibrators.covariance.ReferenceDay.BP;
import static io.smilefeed.calibrators.covariance.ReferenceDay.SURFACE;
import static io.smilefeed.calibrators.covariance.ReferenceDay.calibrate;
import static io.smilefeed.calibrators.covariance.ReferenceDay.key;
import static io.smilefeed.calibrators.covariance.ReferenceDay.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.fit.Bumps;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceRiskTest {
    @Test
    void theBoundsAreThoseOfTheReference() {
        List<String> names = ReferenceDay.names("covariance-bounds.csv");
        Slice bounds = calibrate("covariance.band=0.0004", "covariance.bounds=" + String.join(",", names))
                .slice(SURFACE + "bounds");
        List<Map<String, String>> reference = TestMarket.reference("usd-2024-06-10/covariance-bounds.csv");

        assertThat(bounds.status()).isEqualTo(Status.OK);
        for (String column : List.of("lowerVol", "upperVol")) {
            assertThat(bounds.column(column).numbers())
                    .containsExactly(
                            reference.stream()
                                    .mapToDouble(row -> Double.parseDouble(row.get(column)))
                                    .toArray(),
                            within(0.001 * BP));
        }
    }

    @Test
    void aHedgeWeightIsHowFarItsQuoteMovesTheBound() {
        TestMarket market =
                calibrate("covariance.band=0.0004", "covariance.objective=trace", "covariance.bounds=3Yx7Y");
        Slice hedge = market.slice(SURFACE + "hedge-3Yx7Y");

        for (String name : List.of("1Yx1Y", "2Yx5Y", "4Yx6Y", "5Yx5Y", "7Yx3Y", "15Yx5Y")) {
            double[] bumped = market.bump(key(name), 0.01 * BP, moved -> new double[] {
                moved.slice(hedge.key()).number("lowerVol"),
                moved.slice(hedge.key()).number("upperVol")
            });
            assertThat(bumped)
                    .as(name)
                    .containsExactly(
                            new double[] {number(hedge, name, "lowerWeight"), number(hedge, name, "upperWeight")},
                            within(1e-3));
        }
    }

    @Test
    void aQuotedSwaptionIsItsOwnHedgeAndAnUnheldOneHasNoUpperBound() {
        TestMarket market = calibrate(
                "covariance.instruments=1Yx1Y,2Yx2Y", "covariance.band=0.0001", "covariance.bounds=2Yx2Y,5Yx5Y,20Yx5Y");
        Slice bounds = market.slice(SURFACE + "bounds");

        assertThat(number(bounds, "2Yx2Y", "upperVol")).isCloseTo(market.value(key("2Yx2Y")) + BP, within(1e-4 * BP));
        assertThat(market.slice(SURFACE + "hedge-2Yx2Y").column("upperNotional").numbers())
                .containsExactly(new double[] {0, 1}, within(1e-5));
        assertThat(number(bounds, "5Yx5Y", "upperVol")).isNaN();
        assertThat(number(bounds, "5Yx5Y", "lowerVol")).isZero();
        assertThat(bounds.notes())
                .anyMatch(note -> note.contains("no upper bound on 5Yx5Y"))
                .anyMatch(note -> note.contains("20Yx5Y"));
    }

    @ParameterizedTest
    @CsvSource({"RATE_NVOL, 0.008, 0.009", "RATE_LNVOL, 0.2, 0.22"})
    void strippedCapletsStandInForAMissingOneYearSwaption(String type, double lowStrikeVol, double highStrikeVol) {
        TestMarket market = new TestMarket(
                "USD", LocalDate.of(2024, 6, 10), "risk=false", "models=covariance", "covariance.caplets=true");
        market.set("IR_SWAP/RATE/USD/SOFR/2D/1D/5Y", 0.04)
                .set(key("1Yx1Y"), 0.0095)
                .set(key("1Yx2Y"), 0.0085);
        for (String term : List.of("2Y", "3Y")) {
            market.set("CAPFLOOR/" + type + "/USD/" + term + "/1D/0/0/0.03", lowStrikeVol);
            market.set("CAPFLOOR/" + type + "/USD/" + term + "/1D/0/0/0.05", highStrikeVol);
        }
        market.cycle();
        Slice fit = market.slice(SURFACE + "fit");
        Slice table = market.slice("sensitivity/" + SURFACE + "fit");
        double forward = market.slice("caplet/USD-SOFR/0.03").column("forward").number(9);
        double vol = lowStrikeVol + (highStrikeVol - lowStrikeVol) * (forward - 0.03) / 0.02;
        double normalVol = type.equals("RATE_NVOL")
                ? vol
                : Bachelier.impliedVol(0, 0, 2.46, Black.timeValue(forward, forward, 2.46, vol));

        assertThat(fit.column("instrument").texts()).containsExactly("1Yx1Y", "1Yx2Y", "2Yx1Y");
        assertThat(number(fit, "1Yx1Y", "quoteVol")).isEqualTo(0.0095);
        assertThat(number(fit, "2Yx1Y", "quoteVol")).isCloseTo(normalVol, within(0.05 * BP));
        Bumps.check(
                market,
                table.column("quote").texts(),
                table.table().subList(2, 5),
                0.01 * BP,
                moved -> moved.slice(fit.key()).column("modelVol").numbers());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "covariance.objective=smooth",
                "covariance.objective=trace covariance.band=0.0004",
                "covariance.dynamics=shifted-lognormal",
                "covariance.structure=piecewise"
            })
    void sensitivitiesMatchBumps(String settings) {
        TestMarket market = calibrate((settings + " covariance.horizon=10Y").split(" ", -1));
        Slice matrix = market.slices(SURFACE + "matrix").get(0);
        Slice ofMatrix = market.slice("sensitivity/" + matrix.key());
        Slice ofFit = market.slice("sensitivity/" + SURFACE + "fit");
        List<Column> outputs = Stream.of(ofMatrix, ofFit)
                .flatMap(slice -> slice.table().stream().skip(1))
                .toList();

        Bumps.check(
                market,
                ofFit.column("quote").texts(),
                outputs,
                1e-3 * BP,
                moved -> Stream.of(
                                ReferenceDay.entries(moved.slice(matrix.key())),
                                new double[] {moved.slice(SURFACE + "fit").number("band")},
                                moved.slice(SURFACE + "fit").column("modelVol").numbers())
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        assertThat(ofMatrix.status()).isEqualTo(matrix.status());
    }
}
