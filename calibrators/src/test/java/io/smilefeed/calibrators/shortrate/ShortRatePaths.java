package io.smilefeed.calibrators.shortrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A Monte Carlo of the short rate itself, under the risk-neutral measure and with the bank account as numeraire. With
 * r = f(0, t) + x₁ + x₂ and y the factors' covariance, dxᵢ = (Σⱼ yᵢⱼ − aᵢ xᵢ) dt + σᵢ dWᵢ, and bonds have moved from
 * their forward prices by exp(−Bᵀx − Bᵀ y B / 2).
 */
final class ShortRatePaths {
    private static final int PATHS = 60_000;
    private static final int STEPS = 40;

    record Estimate(double vol, double standardError) {}

    private final double[] reversions;
    private final List<DoubleUnaryOperator> sigmas;
    private final double rho;

    /** Each sigma is a function of time. */
    ShortRatePaths(double a, DoubleUnaryOperator sigma, double b, DoubleUnaryOperator eta, double rho) {
        this.reversions = new double[] {a, b};
        this.sigmas = List.of(sigma, eta);
        this.rho = rho;
    }

    Estimate normalVol(TestSwaption swaption, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double expiry = swaption.time(swaption.expiry());
        double dt = expiry / STEPS;
        double[][] x = new double[2][PATHS];
        double[][] y = new double[2][2];
        double[] integrals = new double[PATHS];
        for (int step = 0; step < STEPS; step++) {
            double[] decay = new double[2];
            double[] drift = new double[2];
            double[] shock = new double[2];
            for (int i = 0; i < 2; i++) {
                decay[i] = Math.exp(-reversions[i] * dt);
                shock[i] = sigmas.get(i).applyAsDouble((step + 0.5) * dt) * Math.sqrt(duration(2 * reversions[i], dt));
            }
            for (int i = 0; i < 2; i++) {
                for (int j = 0; j < 2; j++) {
                    double next = y[i][j] * decay[i] * decay[j] + (i == j ? 1 : rho) * shock[i] * shock[j];
                    drift[i] += (y[i][j] * decay[i] + next) / 2 * dt;
                    y[i][j] = next;
                }
            }
            for (int path = 0; path < PATHS; path++) {
                double first = random.nextGaussian();
                double second = rho * first + Math.sqrt(1 - rho * rho) * random.nextGaussian();
                double before = x[0][path] + x[1][path];
                x[0][path] = x[0][path] * decay[0] + drift[0] + shock[0] * first;
                x[1][path] = x[1][path] * decay[1] + drift[1] + shock[1] * second;
                integrals[path] += (before + x[0][path] + x[1][path]) / 2 * dt;
            }
        }
        double strike = swaption.strike();
        double[] payoffs = IntStream.range(0, PATHS)
                .mapToDouble(path -> {
                    DoubleUnaryOperator move = time -> {
                        double b0 = duration(reversions[0], time - expiry);
                        double b1 = duration(reversions[1], time - expiry);
                        return Math.exp(-b0 * x[0][path]
                                - b1 * x[1][path]
                                - (b0 * b0 * y[0][0] + b1 * b1 * y[1][1]) / 2
                                - b0 * b1 * y[0][1]);
                    };
                    // At the money a payer is worth half a straddle, which varies less.
                    return Math.exp(-integrals[path])
                            * Math.abs(swaption.floatingLeg(move) - strike * swaption.annuity(move))
                            / 2;
                })
                .toArray();
        double mean = Arrays.stream(payoffs).average().orElseThrow();
        double variance = Arrays.stream(payoffs)
                        .map(payoff -> (payoff - mean) * (payoff - mean))
                        .sum()
                / PATHS;
        return new Estimate(swaption.normalVol(mean), swaption.normalVol(Math.sqrt(variance / PATHS)));
    }

    private static double duration(double reversion, double time) {
        return -Math.expm1(-reversion * time) / reversion;
    }
}
