package io.smilefeed.calibrators.smile;

/** Steffen's tangents, each faded into the next by a step with every derivative zero at both ends (Jannaud, 4.3.3). */
final class ExponentialCurve extends SteffenCurve {
    ExponentialCurve(int capacity) {
        super(capacity);
    }

    @Override
    double between(int segment, double x) {
        double t = (x - xs[segment]) / width(segment);
        double step = 1 / (1 + Math.exp(1 / t - 1 / (1 - t)));
        double left = ys[segment] + slopes[segment] * (x - xs[segment]);
        double right = ys[segment + 1] + slopes[segment + 1] * (x - xs[segment + 1]);
        return left + step * (right - left);
    }
}
