package io.smilefeed.calibrators.smile;

/** A curve through points with rising abscissas, flat outside them. Refitting allocates nothing. */
public abstract class CorrelationCurve {
    final double[] xs;
    final double[] ys;
    int size;

    CorrelationCurve(int capacity) {
        xs = new double[capacity];
        ys = new double[capacity];
    }

    /** Takes the first points of the arrays, at least one, and says whether the curve passes through them all. */
    public final boolean fit(double[] abscissas, double[] ordinates, int count) {
        System.arraycopy(abscissas, 0, xs, 0, count);
        System.arraycopy(ordinates, 0, ys, 0, count);
        size = count;
        return count < 2 || shape();
    }

    public final double at(double x) {
        if (x <= xs[0]) {
            return ys[0];
        }
        return x >= xs[size - 1] ? ys[size - 1] : between(segment(x), x);
    }

    /** Prepares the curve through two or more points, and says whether it could. */
    boolean shape() {
        return true;
    }

    /** The curve from a point to the next. */
    abstract double between(int segment, double x);

    final int segment(double x) {
        int segment = 0;
        while (segment < size - 2 && xs[segment + 1] < x) {
            segment++;
        }
        return segment;
    }

    final double width(int segment) {
        return xs[segment + 1] - xs[segment];
    }

    final double chord(int segment) {
        return (ys[segment + 1] - ys[segment]) / width(segment);
    }
}
