package io.smilefeed.calibrators.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.hipparchus.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class LognormalBasketTest {
    /** The example of d'Aspremont (2002), section 2.3.7: equal weights, five years, and 0.11 times this covariance. */
    private static final double[] FORWARDS = {0.7, 0.5, 0.4, 0.4, 0.4};

    private static final double[][] SHAPE = {
        {0.64, 0.59, 0.32, 0.12, 0.06},
        {0.59, 1, 0.67, 0.28, 0.13},
        {0.32, 0.67, 0.64, 0.29, 0.14},
        {0.12, 0.28, 0.29, 0.36, 0.11},
        {0.06, 0.13, 0.14, 0.11, 0.16}
    };

    @Test
    void eachOrderComesCloserToMonteCarloOnTheFiveAssetExample() {
        double[] parts = Arrays.stream(FORWARDS).map(forward -> 0.2 * forward).toArray();
        double[][] covariance = Arrays.stream(SHAPE)
                .map(row -> Arrays.stream(row).map(entry -> 5 * 0.11 * entry).toArray())
                .toArray(double[][]::new);
        LognormalBasket basket = new LognormalBasket(parts, covariance);
        double[] sums = simulate(parts, covariance);
        double[] worst = new double[3];

        for (double moneyness : new double[] {0.5, 0.75, 1, 1.25, 1.5, 2}) {
            double strike = moneyness * basket.forward();
            // The put has a bounded payoff, so it converges faster; parity gives the call.
            double call = Arrays.stream(sums)
                            .map(sum -> Math.max(strike - sum, 0))
                            .average()
                            .orElseThrow()
                    + basket.forward()
                    - strike;
            double error = basket.frozenPrice(strike) - call;
            worst[0] = Math.max(worst[0], Math.abs(error));
            worst[1] = Math.max(worst[1], Math.abs(error + basket.firstOrder(strike)));
            worst[2] = Math.max(worst[2], Math.abs(error + basket.firstOrder(strike) + basket.secondOrder(strike)));
        }

        assertThat(worst[0]).isBetween(2e-3, 2.4e-3);
        assertThat(worst[1]).isLessThan(4.5e-4);
        assertThat(worst[2]).isLessThan(1.5e-4);
    }

    @Test
    void assetsThatMoveAsOneNeedNoCorrection() {
        LognormalBasket basket = new LognormalBasket(new double[] {0.3, 0.7}, new double[][] {{0.2, 0.2}, {0.2, 0.2}});

        assertThat(basket.firstOrder(1.3)).isCloseTo(0, within(1e-15));
        assertThat(basket.secondOrder(1.3)).isCloseTo(0, within(1e-15));
    }

    private static double[] simulate(double[] parts, double[][] covariance) {
        DMatrixRMaj root = new DMatrixRMaj(covariance);
        new CholeskyDecompositionInner_DDRM(true).decompose(root);
        SobolSequenceGenerator points = new SobolSequenceGenerator(parts.length);
        points.nextVector(); // The first is 0, which has no quantile.
        double[] sums = new double[(1 << 17) - 1];
        for (int path = 0; path < sums.length; path++) {
            double[] z =
                    Arrays.stream(points.nextVector()).map(Normal::inverseCdf).toArray();
            for (int i = 0; i < parts.length; i++) {
                double log = -covariance[i][i] / 2;
                for (int j = 0; j <= i; j++) {
                    log += root.get(i, j) * z[j];
                }
                sums[path] += parts[i] * Math.exp(log);
            }
        }
        return sums;
    }
}
