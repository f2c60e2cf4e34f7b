package io.smilefeed.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values in the tables are mpmath's, at 50 digits. */
class OptionFormulasTest {
    private static final long SEED = 20_040_601;

    @ParameterizedTest
    @CsvSource({
        "1.25, 0.8943502263331448",
        "-0.3, 0.3820885778110474",
        "-1.0, 0.15865525393145705",
        "-1.5, 0.06680720126885807",
        "-3.0, 0.0013498980316300946",
        "-7.7, 6.803311540773961e-15",
        "-15.1, 8.096669988015224e-52",
        "-36.9, 2.3105244811406173e-298"
    })
    void theNormalTailKeepsItsRelativeAccuracy(double x, double cdf) {
        assertThat(Normal.cdf(x) / cdf).isCloseTo(1, within(2e-15));
        assertThat(Normal.inverseCdf(cdf) / x).isCloseTo(1, within(2e-15));
    }

    @Test
    void theNormalDistributionHasItsLimits() {
        assertThat(Normal.cdf(0)).isCloseTo(0.5, within(2e-16));
        assertThat(Normal.cdf(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(Normal.cdf(Double.POSITIVE_INFINITY)).isOne();
        assertThat(Normal.inverseCdf(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Normal.inverseCdf(1)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(Normal.inverseCdf(1.5)).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "1.0, 0.0001, 3.989422804014327e-05, 3.989422802352067e-05",
        "1.001, 0.0001, 7.474560254673285e-29, 7.86899806192262e-29",
        "0.5, 0.05, 3.737280127294685e-26, 1.340421039964295e-46",
        "1.5, 0.49, 0.03926255098064056, 0.06749333532876528",
        "3.0, 0.2, 1.494912050917874e-25, 1.1685827631371398e-09",
        "8.0, 0.45, 2.0930150649465006e-56, 4.74176052031873e-07",
        "0.1, 0.7, 0.032849894837982195, 2.7787168124022327e-05",
        "2.0, 6.0, 1.926822129222543, 0.9962034877312166"
    })
    void timeValuesKeepTheirDigitsFarFromTheMoney(double strike, double vol, double normal, double lognormal) {
        assertThat(Bachelier.timeValue(1, strike, 1, vol) / normal).isCloseTo(1, within(1e-13));
        assertThat(Black.timeValue(1, strike, 1, vol) / lognormal).isCloseTo(1, within(1e-13));
    }

    @Test
    void impliedVolsComeBackToMachinePrecision() {
        SplittableRandom random = new SplittableRandom(SEED);
        for (int i = 0; i < 50_000; i++) {
            double vol = Math.exp(random.nextDouble(-9, 1.2));
            double distance = i % 100 == 0 ? 0 : vol * Math.exp(random.nextDouble(-8, 3.3)) * (i % 2 == 0 ? 1 : -1);
            double normal = Bachelier.impliedVol(0, distance, 1, Bachelier.timeValue(0, distance, 1, vol));
            double strike = Math.exp(distance);
            double lognormal = Black.impliedVol(1, strike, 1, Black.timeValue(1, strike, 1, vol));
            if (!(Math.abs(normal / vol - 1) < 2e-15 && Math.abs(lognormal / vol - 1) < 8e-15)) {
                throw new AssertionError(
                        "seed " + SEED + ", case " + i + ": " + vol + ", " + normal + ", " + lognormal);
            }
        }
    }

    @Test
    void aLognormalVolNearItsBoundIsRecovered() {
        assertThat(Black.impliedVol(0.001, 0.02, 1, Black.timeValue(0.001, 0.02, 1, 8.88)))
                .isCloseTo(8.88, within(1e-10));
    }

    @Test
    void anImpossibleTimeValueHasNoVol() {
        assertThat(Bachelier.impliedVol(0.02, 0.03, 1, -1e-9)).isNaN();
        assertThat(Black.impliedVol(0.02, 0.03, 1, 0.02)).isNaN();
        assertThat(Black.impliedVol(-0.01, 0.03, 1, 0.001)).isNaN();
    }

    @Test
    void anOptionWithNoVarianceIsWorthItsIntrinsicValue() {
        assertThat(Bachelier.price(0.5, 0.25, 0, 0.01, true)).isEqualTo(0.25);
        assertThat(Black.price(0.5, 0.25, 1, 0, true)).isEqualTo(0.25);
        assertThat(Black.price(0.5, 0.5, 1, 0, false)).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void greeksEqualBumps(boolean call) {
        assertSlope(Bachelier.delta(0.02, 0.03, 2, 0.01, call), f -> Bachelier.price(f, 0.03, 2, 0.01, call), 0.02);
        assertSlope(Bachelier.vega(0.02, 0.03, 2, 0.01), v -> Bachelier.price(0.02, 0.03, 2, v, call), 0.01);
        assertSlope(Black.delta(0.02, 0.03, 2, 0.3, call), f -> Black.price(f, 0.03, 2, 0.3, call), 0.02);
        assertSlope(Black.dualDelta(0.02, 0.03, 2, 0.3, call), k -> Black.price(0.02, k, 2, 0.3, call), 0.03);
        assertSlope(Black.vega(0.02, 0.03, 2, 0.3), v -> Black.price(0.02, 0.03, 2, v, call), 0.3);
    }

    private static void assertSlope(double slope, DoubleUnaryOperator function, double at) {
        double bumped = (function.applyAsDouble(at + 1e-7) - function.applyAsDouble(at - 1e-7)) / 2e-7;
        assertThat(slope).isCloseTo(bumped, withinPercentage(1e-5));
    }
}
