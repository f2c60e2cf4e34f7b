package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.calibrators.simd.Kernels;

/**
 * Z at each strike of a smile, with its derivatives to the two coordinates that fits move in. With lambda = nu / alpha,
 *
 * <pre>skew = rho lambda,   wings = lambda^2 (1 - rho^2 / MAX_RHO^2).</pre>
 *
 * Z is nearly linear in these, a flat smile is an ordinary point, and the bound on rho is {@code wings >= 0}. No two
 * points give the same smile, as two sets of alpha, rho and nu can.
 */
final class SmileShape {
    static final double MAX_RHO = 0.999;

    /** lambda^2 = wings + STRETCH skew^2. */
    static final double STRETCH = 1 / (MAX_RHO * MAX_RHO);

    /** The arrays are whole vectors of the widest kind, so that a vector kernel needs no tail. */
    private static final int PADDING = 8;

    static final ShapeKernel KERNEL = Kernels.choose(ShapeKernel.class, "VectorShapeKernel", ScalarShapeKernel::new);

    /** z / lambda at each strike. */
    final double[] distance;

    final double[] value;
    final double[] bySkew;
    final double[] byWings;
    final double[] bySkewSkew;
    final double[] bySkewWings;
    final double[] byWingsWings;

    // Room for the kernels to work in.
    final double[] parked;
    final ZOverX scratch = new ZOverX();

    SmileShape(int capacity) {
        int length = (capacity + PADDING - 1) / PADDING * PADDING;
        distance = new double[length];
        parked = new double[length];
        value = new double[length];
        bySkew = new double[length];
        byWings = new double[length];
        bySkewSkew = new double[length];
        bySkewWings = new double[length];
        byWingsWings = new double[length];
    }

    static double lambdaSquared(double skew, double wings) {
        return wings + STRETCH * skew * skew;
    }

    void fill(int count, double skew, double wings) {
        KERNEL.fill(this, count, skew, wings);
    }
}
