package io.smilefeed.calibrators.smile;

/**
 * The integral of a Steffen curve through a slope at each point (Jannaud, 4.3.6). That is one slope more than there
 * are segments to match, and a zigzag in the slopes matches as well as none. So they differ from the slopes
 * of Steffen's curve through the points by amounts whose alternating sum is zero.
 */
final class IntegralCurve extends ControlledCurve {
    private final SteffenCurve plain;
    private final SteffenCurve derivative;

    IntegralCurve(int capacity) {
        super(capacity);
        plain = new SteffenCurve(capacity);
        derivative = new SteffenCurve(capacity);
    }

    @Override
    void guess() {
        plain.fit(xs, ys, size);
        System.arraycopy(plain.slopes, 0, controls, 0, size);
    }

    @Override
    void draw() {
        derivative.fit(xs, controls, size);
    }

    @Override
    double miss(int point) {
        if (point > 0) {
            return super.miss(point);
        }
        double zigzag = 0;
        for (int i = 0; i < size; i++) {
            zigzag = controls[i] - plain.slopes[i] - zigzag;
        }
        return zigzag;
    }

    @Override
    double between(int segment, double x) {
        return ys[segment] + derivative.area(segment, x);
    }
}
