package io.smilefeed.calibrators.sabr.smile;

/** Fills a {@link SmileShape} from its distances. It holds no state. */
interface ShapeKernel {
    void fill(SmileShape shape, int count, double skew, double wings);
}
