package io.smilefeed.calibrators.copula;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Prices by drawing defaults. It shares no lattice, quadrature or series with the engines, and so checks them. */
public final class MonteCarlo {
    /** A sample mean. */
    public record Estimate(double value, double standardError) {}

    private final double[] losses;
    private final double[][] thresholds;

    /** A pool with each name's loss, and its default probabilities at a number of dates, a row per date. */
    public MonteCarlo(double[] losses, double[][] probabilities) {
        this.losses = losses.clone();
        thresholds = Stream.of(probabilities)
                .map(row -> Arrays.stream(row).map(Normal::inverseCdf).toArray())
                .toArray(double[][]::new);
    }

    /** The mean of a payoff, which is given the pool's loss at each date. The same seed gives the same result. */
    public Estimate price(ToDoubleFunction<double[]> payoff, double correlation, int paths, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] path = new double[thresholds.length];
        double residual = Math.sqrt(1 - correlation);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < paths; i++) {
            double common = Math.sqrt(correlation) * random.nextGaussian();
            Arrays.fill(path, 0);
            for (int name = 0; name < losses.length; name++) {
                double assets = common + residual * random.nextGaussian();
                for (int date = path.length - 1; date >= 0 && assets < thresholds[date][name]; date--) {
                    path[date] += losses[name];
                }
            }
            double value = payoff.applyAsDouble(path);
            sum += value;
            squares += value * value;
        }
        double mean = sum / paths;
        return new Estimate(mean, Math.sqrt(Math.max(0, squares / paths - mean * mean) / paths));
    }
}
