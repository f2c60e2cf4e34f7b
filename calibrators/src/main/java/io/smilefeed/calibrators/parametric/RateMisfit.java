package io.smilefeed.calibrators.parametric;

import io.smilefeed.calibrators.fit.Misfit;
import io.smilefeed.core.models.CurveFamily;
import java.util.function.Function;

/** A family's errors against zero rates. Its derivatives only steer the search, so central differences will do. */
final class RateMisfit implements Function<double[], Misfit> {
    /** Relative steps that balance truncation and rounding, for first and for second derivatives. */
    private static final double SLOPE_STEP = 1e-5;

    private static final double CURVATURE_STEP = 1e-3;

    /** A parameter near 0 takes the steps of one of this size. */
    private static final double LEAST_SCALE = 0.01;

    private final CurveFamily family;
    private final double[] times;
    private final double[] rates;
    private final boolean secondOrder;

    RateMisfit(CurveFamily family, double[] times, double[] rates, boolean secondOrder) {
        this.family = family;
        this.times = times;
        this.rates = rates;
        this.secondOrder = secondOrder;
    }

    @Override
    public Misfit apply(double[] point) {
        Misfit misfit = new Misfit(point.length);
        double[] slopes = new double[point.length];
        double[] moved = point.clone();
        for (int node = 0; node < times.length; node++) {
            double residual = family.zeroRate(point, times[node]) - rates[node];
            for (int i = 0; i < point.length; i++) {
                slopes[i] = slope(moved, i, SLOPE_STEP * scale(point[i]), times[node]);
            }
            misfit.add(residual, slopes);
            for (int i = 0; secondOrder && i < point.length; i++) {
                double step = CURVATURE_STEP * scale(point[i]);
                for (int j = 0; j < point.length; j++) {
                    moved[i] = point[i] + step;
                    double up = slope(moved, j, CURVATURE_STEP * scale(point[j]), times[node]);
                    moved[i] = point[i] - step;
                    double down = slope(moved, j, CURVATURE_STEP * scale(point[j]), times[node]);
                    misfit.addCurvature(i, j, residual * (up - down) / (2 * step));
                }
                moved[i] = point[i];
            }
        }
        return misfit;
    }

    private double slope(double[] point, int i, double step, double time) {
        double centre = point[i];
        point[i] = centre + step;
        double up = family.zeroRate(point, time);
        point[i] = centre - step;
        double down = family.zeroRate(point, time);
        point[i] = centre;
        return (up - down) / (2 * step);
    }

    private static double scale(double parameter) {
        return Math.max(LEAST_SCALE, Math.abs(parameter));
    }
}
