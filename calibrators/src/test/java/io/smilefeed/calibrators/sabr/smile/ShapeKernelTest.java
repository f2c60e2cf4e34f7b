package io.smilefeed.calibrators.sabr.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.simd.Kernels;
import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.testkit.Requires;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ShapeKernelTest {
    @Test
    void theVectorKernelGivesTheBitsOfItsScalarTwin() {
        Requires.that(Kernels.vectorized(), "the Vector API is off");
        assertThat(SmileShape.KERNEL.getClass().getSimpleName()).isEqualTo("VectorShapeKernel");
        long seed = 8;
        Random random = new Random(seed);
        for (int round = 0; round < 300; round++) {
            int count = 1 + random.nextInt(25);
            SmileShape vector = new SmileShape(count);
            SmileShape scalar = new SmileShape(count);
            for (int k = 1; k < count; k++) {
                scalar.distance[k] = vector.distance[k] = random.nextGaussian() * Math.exp(random.nextDouble(-8, 3));
            }
            double skew = round % 10 == 0 ? 0 : random.nextGaussian();
            double wings = round % 5 == 0 ? 0 : random.nextDouble();
            SmileShape.KERNEL.fill(vector, count, skew, wings);
            new ScalarShapeKernel().fill(scalar, count, skew, wings);
            for (Function<SmileShape, double[]> result : List.<Function<SmileShape, double[]>>of(
                    s -> s.value,
                    s -> s.bySkew,
                    s -> s.byWings,
                    s -> s.bySkewSkew,
                    s -> s.bySkewWings,
                    s -> s.byWingsWings)) {
                assertThat(Arrays.copyOf(result.apply(vector), count))
                        .as("seed %d", seed)
                        .isEqualTo(Arrays.copyOf(result.apply(scalar), count));
            }
            double m = scalar.distance[count - 1];
            assertThat(scalar.value[count - 1]
                            / SabrFormula.zOverX(skew * m, SmileShape.lambdaSquared(skew, wings) * m * m))
                    .as("seed %d", seed)
                    .isCloseTo(1, within(1e-11));
        }
    }
}
