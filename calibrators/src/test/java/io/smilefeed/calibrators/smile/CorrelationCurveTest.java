package io.smilefeed.calibrators.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CorrelationCurveTest {
    private static final double[] XS = {0.03, 0.06, 0.09, 0.12, 0.22};

    private static CorrelationCurve through(Interpolation interpolation, DoubleUnaryOperator function) {
        CorrelationCurve curve = interpolation.curve(XS.length);
        assertThat(curve.fit(XS, Arrays.stream(XS).map(function).toArray(), XS.length))
                .isTrue();
        return curve;
    }

    @ParameterizedTest
    @EnumSource
    void aCurvePassesThroughJaggedPointsOrSaysThatItCannot(Interpolation interpolation) {
        CorrelationCurve curve = interpolation.curve(7);
        int missed = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int count = 1 + seed % 7;
            double[] xs = random.doubles(count, 0.02, 0.1).toArray();
            double[] ys = random.doubles(count, -0.04, 0.12).toArray();
            Arrays.parallelPrefix(xs, Double::sum);
            Arrays.parallelPrefix(ys, Double::sum);
            if (!curve.fit(xs, ys, count)) {
                missed++;
                continue;
            }
            for (int i = 0; i < count; i++) {
                assertThat(curve.at(xs[i] - 1e-10)).as("seed %d", seed).isCloseTo(ys[i], within(1e-7));
                assertThat(curve.at(xs[i] + 1e-10)).as("seed %d", seed).isCloseTo(ys[i], within(1e-7));
            }
        }
        // Steffen's limiter folds the integral's equations, so jagged points can have no solution.
        assertThat(missed).isLessThanOrEqualTo(interpolation == Interpolation.INTEGRAL ? 3 : 0);
    }

    @ParameterizedTest
    @EnumSource
    void pointsOnALineGiveThatLine(Interpolation interpolation) {
        CorrelationCurve curve = through(interpolation, x -> 0.1 + 2 * x);
        for (double x = 0.031; x < 0.22; x += 0.007) {
            assertThat(curve.at(x)).isCloseTo(0.1 + 2 * x, within(1e-10));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"STEFFEN", "INTEGRAL"})
    void pointsOnAParabolaGiveThatParabola(Interpolation interpolation) {
        CorrelationCurve curve = through(interpolation, x -> 4 * x - 6 * x * x);
        for (double x = 0.031; x < 0.22; x += 0.007) {
            assertThat(curve.at(x)).isCloseTo(4 * x - 6 * x * x, within(1e-10));
        }
    }

    @Test
    void steffensCurveStaysBetweenItsPoints() {
        CorrelationCurve curve = through(Interpolation.STEFFEN, x -> x < 0.07 ? 0.2 : 0.6);
        for (double x = 0; x < 0.3; x += 0.001) {
            assertThat(curve.at(x)).isBetween(0.2, curve.at(x + 0.001));
        }
    }

    @Test
    void theConcaveCurveHasASmoothSpreadThatFalls() {
        ConcaveLegs curve = new ConcaveLegs(4);
        double[] annuities = {0.12, 0.3, 0.44, 2.8};
        curve.fit(annuities, new double[] {0.0102, 0.0144, 0.0161, 0.025}, 4, 0.2);
        double step = 1e-7;
        for (int j = 0; j < 3; j++) {
            double left = spread(curve, j, annuities[j] - step) - spread(curve, j, annuities[j]);
            double right = spread(curve, j + 1, annuities[j]) - spread(curve, j + 1, annuities[j] + step);
            assertThat(spread(curve, j, annuities[j])).isCloseTo(spread(curve, j + 1, annuities[j]), within(1e-15));
            assertThat(left).isPositive().isCloseTo(right, within(1e-4 * right));
        }
        assertThat((curve.protection(1, 0.2 + step) - curve.protection(1, 0.2)) / step)
                .isCloseTo(curve.spread(), within(1e-7));
    }

    private static double spread(ConcaveLegs curve, int tranche, double annuity) {
        curve.protection(tranche, annuity);
        return curve.spread();
    }
}
