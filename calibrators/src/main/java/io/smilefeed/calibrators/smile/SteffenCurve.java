package io.smilefeed.calibrators.smile;

/** Steffen's cubics, which never leave the range of their two points, with a parabola at each end (Jannaud, 4.3.2). */
class SteffenCurve extends CorrelationCurve {
    final double[] slopes;

    SteffenCurve(int capacity) {
        super(capacity);
        slopes = new double[capacity];
    }

    @Override
    final boolean shape() {
        for (int i = 1; i < size - 1; i++) {
            double left = chord(i - 1);
            double right = chord(i);
            double parabola = (left * width(i) + right * width(i - 1)) / (width(i - 1) + width(i));
            slopes[i] = (Math.signum(left) + Math.signum(right))
                    * Math.min(Math.abs(parabola) / 2, Math.min(Math.abs(left), Math.abs(right)));
        }
        slopes[0] = size == 2 ? chord(0) : 2 * chord(0) - slopes[1];
        slopes[size - 1] = 2 * chord(size - 2) - slopes[size - 2];
        return true;
    }

    @Override
    double between(int segment, double x) {
        double t = (x - xs[segment]) / width(segment);
        return ys[segment] + (x - xs[segment]) * (slopes[segment] + t * (quadratic(segment) + t * cubic(segment)));
    }

    /** The integral of the cubic from a point up to x. */
    final double area(int segment, double x) {
        double run = x - xs[segment];
        double t = run / width(segment);
        return run
                * (ys[segment] + run * (slopes[segment] / 2 + t * (quadratic(segment) / 3 + t * cubic(segment) / 4)));
    }

    private double quadratic(int segment) {
        return 3 * chord(segment) - 2 * slopes[segment] - slopes[segment + 1];
    }

    private double cubic(int segment) {
        return slopes[segment] + slopes[segment + 1] - 2 * chord(segment);
    }
}
