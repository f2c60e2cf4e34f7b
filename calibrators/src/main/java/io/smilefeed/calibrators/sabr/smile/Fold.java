package io.smilefeed.calibrators.sabr.smile;

/**
 * From the ATM vol to alpha. With the smile's shape held, the ATM vol is proportional to alpha (1 + G alpha^2), so alpha
 * is a first-order guess times the root phi of {@code phi + g phi^3 = 1}. For a negative g that has two roots, and the
 * smaller gives the smaller nu. They meet at g = -4/27, past which no alpha reaches the ATM vol.
 */
final class Fold {
    static final double EDGE = -4.0 / 27;

    /** Fits are pushed back from here on, since at the edge alpha's derivatives are infinite. */
    static final double GUARD = -0.14;

    /** In squared basis points. It stops a fit that misses by a few basis points about half way to the edge. */
    private static final double STIFFNESS = 1e6;

    /** Newton's method doubles the digits, so the step after one this small is below rounding. */
    private static final double SETTLED = 1e-9;

    private static final int MAX_ITERATIONS = 60;

    private Fold() {}

    static double root(double g) {
        double phi = g > 1 ? 1 / Math.cbrt(g) : 1;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double term = g * phi * phi;
            double step = (1 - phi * (1 + term)) / (1 + 3 * term);
            phi += step;
            if (Math.abs(step) < SETTLED * phi) {
                break;
            }
        }
        return phi;
    }

    static Jet root(Jet g) {
        double phi = root(g.value);
        double steepness = 1 + 3 * g.value * phi * phi;
        double slope = -phi * phi * phi / steepness;
        return g.through(phi, slope, -6 * phi * slope * (phi + g.value * slope) / steepness);
    }

    /** What a fit pays past the guard: (GUARD - g)^3 / (g - EDGE), which starts smoothly and is infinite at the edge. */
    static Jet barrier(Jet g, double unit) {
        Jet depth = g.affine(-1, GUARD);
        return depth.square().times(depth).times(g.affine(1, -EDGE).inverse()).affine(STIFFNESS * unit * unit, 0);
    }
}
