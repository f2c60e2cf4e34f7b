package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.core.math.Normal;
import io.smilefeed.core.math.Rational;
import io.smilefeed.testkit.Requires;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CapletKernelTest {
    private static final long SEED = 7;
    private static final int SIZE = 203;

    @Test
    void theVectorKernelIsTheOneThatRuns() {
        Requires.that(!"false".equals(System.getProperty("smilefeed.vector")), "the Vector API is turned off");
        assertThat(CapletKernel.CHOSEN.getClass().getSimpleName()).isEqualTo("VectorCapletKernel");
    }

    @Test
    void bothKernelsGiveTheSameBitsAndTheNormalDensity() {
        SplittableRandom random = new SplittableRandom(SEED);
        for (Rational function : List.of(Normal.MILLS, Normal.EXCESS)) {
            double[] distances =
                    random.doubles(SIZE + CapletKernel.PADDING, 0, 8).toArray();
            double[] vols =
                    random.doubles(distances.length, -4, 2).map(Math::exp).toArray();
            distances[5] = 0;
            CapletKernel.Lanes scalar = new CapletKernel.Lanes(function, distances);
            CapletKernel.Lanes chosen = new CapletKernel.Lanes(function, distances);
            Arrays.setAll(scalar.drifts, i -> chosen.drifts[i] = i % 3 - 1);
            new CapletKernel().evaluate(scalar, vols, 3, SIZE);
            CapletKernel.CHOSEN.evaluate(chosen, vols, 3, SIZE);

            for (int i = 3; i < SIZE; i++) {
                double x = Math.abs(scalar.points[i]);
                assertThat(new double[] {chosen.points[i], chosen.densities[i], chosen.ratios[i]})
                        .as("seed %d, lane %d", SEED, i)
                        .containsExactly(scalar.points[i], scalar.densities[i], scalar.ratios[i]);
                if (x > CapletKernel.FURTHEST) {
                    assertThat(scalar.densities[i]).isZero();
                } else {
                    assertThat(scalar.densities[i] / Normal.pdf(x)).isCloseTo(1, within(1e-15 + 1e-16 * x * x));
                    assertThat(scalar.ratios[i]).isEqualTo(function.at(x));
                }
            }
        }
    }
}
