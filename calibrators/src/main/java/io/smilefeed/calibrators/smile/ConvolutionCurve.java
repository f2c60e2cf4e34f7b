package io.smilefeed.calibrators.smile;

/**
 * A Steffen curve through control points, smoothed by a five-point moving average (Jannaud, 4.3.5). Past each end the
 * curve is turned about its end point, so that the average does not pull that end inward.
 */
final class ConvolutionCurve extends ControlledCurve {
    private static final double NEAR = 0.7;
    private static final double FAR = 0.3;

    /** The paper averages points 1% apart, between quotes that are 3% apart. */
    private static final double SPACING = 0.01;

    private static final double SPACINGS_PER_SEGMENT = 3;

    private final SteffenCurve rough;
    private double spacing;

    ConvolutionCurve(int capacity) {
        super(capacity);
        rough = new SteffenCurve(capacity);
    }

    @Override
    void guess() {
        System.arraycopy(ys, 0, controls, 0, size);
        spacing = SPACING;
        for (int segment = 0; segment < size - 1; segment++) {
            spacing = Math.min(spacing, width(segment) / SPACINGS_PER_SEGMENT);
        }
    }

    @Override
    void draw() {
        rough.fit(xs, controls, size);
    }

    @Override
    double between(int segment, double x) {
        double near = extended(x - spacing) + extended(x + spacing);
        double far = extended(x - 2 * spacing) + extended(x + 2 * spacing);
        return (rough.at(x) + NEAR * near + FAR * far) / (1 + 2 * NEAR + 2 * FAR);
    }

    private double extended(double x) {
        double end = Math.max(xs[0], Math.min(xs[size - 1], x));
        return end == x ? rough.at(x) : 2 * rough.at(end) - rough.at(2 * end - x);
    }
}
