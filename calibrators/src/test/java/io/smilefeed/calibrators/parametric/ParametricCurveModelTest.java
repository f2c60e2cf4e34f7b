package io.smilefeed.calibrators.parametric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.models.CurveFamily;
import io.smilefeed.core.models.ParametricCurve;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParametricCurveModelTest {
    private static final double BP = 1e-4;
    private static final Map<CurveFamily, double[]> MAKERS = Map.of(
            CurveFamily.NELSON_SIEGEL, new double[] {0.04, -0.015, 0.02, 2.5},
            CurveFamily.SVENSSON, new double[] {0.03, 0.01, -0.02, 1.2, 0.03, 9},
            CurveFamily.VASICEK, new double[] {0.02, 0.15, 0.05, 0.015},
            CurveFamily.CIR, new double[] {0.02, 0.15, 0.05, 0.1});

    @ParameterizedTest
    @EnumSource(CurveFamily.class)
    void aFitRecoversTheCurveThatMadeTheQuotes(CurveFamily family) {
        LocalDate today = LocalDate.of(2025, 3, 5);
        TestMarket market = new TestMarket("GBP", today, "risk=false", "models=" + family.label());
        double[] maker = MAKERS.get(family);
        double annuity = 0;
        double start = 0;
        for (int years = 1; years <= 30; years++) {
            double end =
                    CurveTime.between(today, market.market().indices().get(0).adjust(today.plusYears(years)));
            double discount = Math.exp(-family.zeroRate(maker, end) * end);
            annuity += (end - start) * discount;
            start = end;
            market.set("IR_SWAP/RATE/GBP/SONIA/0D/1D/" + years + "Y", (1 - discount) / annuity);
        }
        market.cycle();
        Slice fit = market.slice(family.label() + "/GBP-SONIA/fit");

        assertThat(family.parameters().stream().mapToDouble(fit::number).toArray())
                .containsExactly(maker, within(1e-6));
        assertThat(fit.number("rms")).isLessThan(1e-6 * BP);
    }

    @ParameterizedTest
    @EnumSource(CurveFamily.class)
    void parametersDoNotJumpAsTheCurveTicks(CurveFamily family) {
        long seed = 3;
        SplittableRandom random = new SplittableRandom(seed);
        TestMarket market = curves("usd-2024-06-10", family.label());
        String slice = family.label() + "/USD-SOFR/fit";
        List<String> keys = market.keys("IR_SWAP/RATE/USD/SOFR");
        for (int tick = 0; tick < 40; tick++) {
            Slice before = market.slice(slice);
            keys.forEach(key -> market.set(key, market.value(key) + random.nextDouble(-0.3 * BP, 0.5 * BP)));
            market.cycle();
            for (String name : family.parameters()) {
                assertThat(market.slice(slice).number(name))
                        .as("%s at tick %d, seed %d", name, tick, seed)
                        .isCloseTo(before.number(name), within(0.002 + 0.1 * Math.abs(before.number(name))));
            }
        }

        assertThat(market.slice(slice).column("modelRate").numbers())
                .containsExactly(market.cold().slice(slice).column("modelRate").numbers(), within(1e-3 * BP));
    }

    @Test
    void residualsAreThePublishedFormulaLessThePublishedCurve() {
        TestMarket market = curves("usd-2025-02-10", "svensson");
        Slice fit = market.slice("svensson/USD-SOFR/fit");
        Slice nodes = market.slice("curve/USD-SOFR/nodes");

        assertThat(fit.column("date")).isEqualTo(nodes.column("date"));
        assertThat(fit.number("rms")).isLessThan(2 * BP);
        for (int row = 0; row < fit.rows(); row++) {
            double time = nodes.column("time").number(row);
            assertThat(Math.log(nodes.column("discountFactor").number(row)
                                    / ParametricCurve.of(fit).discount(time))
                            / time)
                    .isCloseTo(fit.column("residual").number(row), within(1e-6 * BP));
        }
    }

    @Test
    void cirSaysThatItCannotFitNegativeRatesWhereVasicekCan() {
        TestMarket market = curves("eur-2016-02-05", "cir,vasicek");

        assertThat(market.slice("cir/EUR-ESTR/fit").status()).isEqualTo(Status.FAILED);
        assertThat(market.slice("cir/EUR-ESTR/fit").notes().get(0)).contains("negative rates", "2018-02-12");
        assertThat(market.slice("vasicek/EUR-ESTR/fit").status()).isEqualTo(Status.OK);
        assertThat(market.slice("vasicek/EUR-ESTR/fit").number("r0")).isNegative();
    }

    @Test
    void aShapeThatTheFamilyCannotFollowIsPartialAndTooFewNodesFail() {
        TestMarket market = new TestMarket("GBP", LocalDate.of(2025, 3, 5), "models=vasicek,svensson");
        for (int years = 1; years <= 5; years++) {
            market.set("IR_SWAP/RATE/GBP/SONIA/0D/1D/" + years + "Y", years % 2 == 0 ? 0.05 : 0.035);
        }
        market.cycle();

        assertThat(market.slice("vasicek/GBP-SONIA/fit").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice("vasicek/GBP-SONIA/fit").notes().get(0)).contains("cannot follow curve/GBP-SONIA");
        assertThat(market.slice("svensson/GBP-SONIA/fit").status()).isEqualTo(Status.FAILED);
    }

    private static TestMarket curves(String day, String models) {
        return TestMarket.day(
                day, key -> !key.startsWith("CAP") && !key.startsWith("SWAPTION"), "risk=false", "models=" + models);
    }
}
