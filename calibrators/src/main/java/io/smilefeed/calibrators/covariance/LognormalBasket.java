package io.smilefeed.calibrators.covariance;

import io.smilefeed.core.math.Black;
import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A call on a sum of lognormal assets, expanded around the lognormal sum that frozen weights give (d'Aspremont, 2002).
 * With ŵ the assets' shares of the sum F and Γ their covariance to expiry, V = ŵᵀ Γ ŵ, and cⱼ = (Γ ŵ)ⱼ − V is the
 * covariance of asset j's weight with the sum.
 */
final class LognormalBasket {
    private final double forward;
    private final double[] shares;
    private final double[][] covariance;
    private final double[] withSum;
    private final double variance;

    /** {@code parts} are the assets' forwards times their weights. */
    LognormalBasket(double[] parts, double[][] covariance) {
        this.covariance = covariance;
        forward = Arrays.stream(parts).sum();
        shares = Arrays.stream(parts).map(part -> part / forward).toArray();
        withSum =
                Arrays.stream(covariance).mapToDouble(row -> mean(j -> row[j])).toArray();
        variance = mean(j -> withSum[j]);
    }

    /** Order zero: Black's formula with the variance V. */
    double frozenPrice(double strike) {
        return Black.price(forward, strike, 1, Math.sqrt(variance), true);
    }

    /**
     * Order one: F Σ ŵⱼ (Φ(d₁ + cⱼ / √V) − Φ(d₁)). This is the paper's integral over time in closed form, without its
     * factor exp(2cⱼ): that comes from a wrong sign in the weights' drift, and makes the price worse than order zero.
     */
    double firstOrder(double strike) {
        double d1 = d1(strike);
        return forward * (mean(j -> Normal.cdf(d1 + (withSum[j] - variance) / Math.sqrt(variance))) - Normal.cdf(d1));
    }

    /**
     * The next term, which at the money is as large as the first: half the density times the mean square distance of the
     * true sum from the strike, given that the frozen sum ends on the strike.
     */
    double secondOrder(double strike) {
        double deviation = Math.sqrt(variance);
        double z = deviation - d1(strike);
        double drift =
                Math.log(mean(j -> Math.exp(withSum[j] / deviation * z - withSum[j] * withSum[j] / (2 * variance)))
                        * forward
                        / strike);
        double spread = mean(i -> mean(j -> square(covariance[i][j] - withSum[i] * withSum[j] / variance))) / 2;
        return forward * Normal.pdf(d1(strike)) / (2 * deviation) * (drift * drift + spread);
    }

    double forward() {
        return forward;
    }

    private double d1(double strike) {
        return (Math.log(forward / strike) + variance / 2) / Math.sqrt(variance);
    }

    private double mean(IntToDoubleFunction byAsset) {
        return IntStream.range(0, shares.length)
                .mapToDouble(j -> shares[j] * byAsset.applyAsDouble(j))
                .sum();
    }

    private static double square(double x) {
        return x * x;
    }
}
