package io.smilefeed.calibrators.smile;

import io.smilefeed.core.math.RisingRoot;

/** One Bézier curve, with a control point above or below each quoted one (Jannaud, 4.3.4). */
final class BezierCurve extends ControlledCurve {
    private final RisingRoot root = new RisingRoot(1e-15);
    private final double[] blend;
    private double slope;

    BezierCurve(int capacity) {
        super(capacity);
        blend = new double[capacity];
    }

    @Override
    void guess() {
        System.arraycopy(ys, 0, controls, 0, size);
    }

    @Override
    void draw() {}

    @Override
    double between(int segment, double x) {
        root.start(0, 1, (segment + (x - xs[segment]) / width(segment)) / (size - 1));
        double reached;
        do {
            reached = casteljau(xs, root.x());
        } while (root.step(reached - x, slope));
        return casteljau(controls, root.x());
    }

    /** One coordinate of the curve at a parameter. Its derivative is left in {@link #slope}. */
    private double casteljau(double[] coordinates, double t) {
        System.arraycopy(coordinates, 0, blend, 0, size);
        for (int left = size - 1; left > 0; left--) {
            slope = (size - 1) * (blend[1] - blend[0]);
            for (int i = 0; i < left; i++) {
                blend[i] += t * (blend[i + 1] - blend[i]);
            }
        }
        return blend[0];
    }
}
