package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Normal;
import io.smilefeed.core.math.Rational;
import io.smilefeed.testkit.Requires;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CapletKernelTest {
    private static final long SEED = 7;
    private static final int SIZE = 203;

    @Test
    void theVectorKernelIsTheOneThatRuns() {
        Requires.that(!"false".equals(System.getProperty("smilefeed.vector")), "the Vector API is turned off");
        assertThat(CapletPricer.KERNEL.getClass().getSimpleName()).isEqualTo("VectorCapletKernel");
    }

    @Test
    void bothKernelsSumCapsToTheSameBitsAndToBacheliersValues() {
        SplittableRandom random = new SplittableRandom(SEED);
        int[] caps = {1, 7, 8, 9, 16, 59, SIZE};
        double[] distances = random.doubles(SIZE + CapletKernel.WIDTH, 0, 0.05).toArray();
        double[] scales = random.doubles(distances.length, 0.1, 2).toArray();
        double[] flatVols = random.doubles(SIZE + 1, 0.002, 0.02).toArray();
        distances[3] = 0;
        distances[4] = 1;
        double[] scalar = new double[2 * CapletKernel.WIDTH * caps.length];
        double[] chosen = random.doubles(scalar.length).toArray();
        new CapletKernel().sumCaps(distances, scales, caps, caps.length, flatVols, scalar);
        CapletPricer.KERNEL.sumCaps(distances, scales, caps, caps.length, flatVols, chosen);

        assertThat(chosen).as("seed %d", SEED).containsExactly(scalar);
        for (int k = 0; k < caps.length; k++) {
            double vol = flatVols[caps[k]];
            double vega = IntStream.range(0, caps[k])
                    .mapToDouble(i -> scales[i] * Bachelier.vega(distances[i], 0, 1, vol))
                    .sum();
            double value = IntStream.range(0, caps[k])
                    .mapToDouble(i -> scales[i] * Bachelier.timeValue(distances[i], 0, 1, vol))
                    .sum();
            assertThat(CapletKernel.total(chosen, k) / vega).isCloseTo(1, within(1e-13));
            assertThat(vol * CapletKernel.total(chosen, caps.length + k) / value)
                    .isCloseTo(1, within(1e-13));
        }
    }

    @Test
    void bothKernelsGiveTheSameBitsAndTheNormalDensity() {
        SplittableRandom random = new SplittableRandom(SEED);
        for (Rational function : List.of(Normal.MILLS, Normal.EXCESS)) {
            double[] distances = random.doubles(SIZE + CapletKernel.WIDTH, 0, 8).toArray();
            double[] vols =
                    random.doubles(distances.length, -4, 2).map(Math::exp).toArray();
            distances[5] = 0;
            CapletKernel.Lanes scalar = new CapletKernel.Lanes(function, distances);
            CapletKernel.Lanes chosen = new CapletKernel.Lanes(function, distances);
            Arrays.setAll(scalar.drifts, i -> chosen.drifts[i] = i % 3 - 1);
            new CapletKernel().evaluate(scalar, vols, 3, SIZE);
            CapletPricer.KERNEL.evaluate(chosen, vols, 3, SIZE);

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
