package io.smilefeed.calibrators.smile;

/** How a smile is drawn between and beyond its quoted detachments. */
public enum Interpolation {
    ARBITRAGE_FREE,
    LINEAR,
    STEFFEN,
    BEZIER,
    INTEGRAL,
    EXPONENTIAL,
    CONVOLUTION;

    /** A curve of correlations through up to this many points. Where legs are not to be had, the default is Steffen's. */
    public CorrelationCurve curve(int capacity) {
        return switch (this) {
            case LINEAR -> new LinearCurve(capacity);
            case ARBITRAGE_FREE, STEFFEN -> new SteffenCurve(capacity);
            case BEZIER -> new BezierCurve(capacity);
            case INTEGRAL -> new IntegralCurve(capacity);
            case EXPONENTIAL -> new ExponentialCurve(capacity);
            case CONVOLUTION -> new ConvolutionCurve(capacity);
        };
    }
}
