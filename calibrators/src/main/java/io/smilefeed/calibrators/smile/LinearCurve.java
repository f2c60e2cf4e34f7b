package io.smilefeed.calibrators.smile;

/** Straight lines (Jannaud, 4.3.1). */
final class LinearCurve extends CorrelationCurve {
    LinearCurve(int capacity) {
        super(capacity);
    }

    @Override
    double between(int segment, double x) {
        return ys[segment] + chord(segment) * (x - xs[segment]);
    }
}
