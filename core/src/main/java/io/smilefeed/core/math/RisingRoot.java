package io.smilefeed.core.math;

/**
 * Newton's method for a rising function between two bounds, bisecting where a step leaves the bracket. The caller
 * evaluates: {@code do { x = root.x(); ... } while (root.step(value, slope));}. The last evaluation is at the answer.
 */
public final class RisingRoot {
    /** Bisection alone would reach the last bit well within this. */
    private static final int MAX_STEPS = 100;

    private final double tolerance;
    private double low;
    private double high;
    private boolean lowTried;
    private boolean highTried;
    private double x;
    private int steps;
    private int missed;

    /** A search that ends at a value within this tolerance of zero. */
    public RisingRoot(double tolerance) {
        this.tolerance = tolerance;
    }

    public void start(double low, double high, double guess) {
        this.low = low;
        this.high = high;
        x = Math.max(low, Math.min(high, guess));
        lowTried = false;
        highTried = false;
        steps = 0;
        missed = 0;
    }

    public double x() {
        return x;
    }

    /** Takes the function at {@link #x}, and says whether the search goes on. */
    public boolean step(double value, double slope) {
        if (Math.abs(value) <= tolerance) {
            return false;
        }
        if (Double.isNaN(value) || ++steps > MAX_STEPS) {
            throw new ArithmeticException("a root search did not converge");
        }
        if (value > 0 ? !lowTried && x == low : !highTried && x == high) {
            missed = value > 0 ? -1 : 1;
            return false;
        }
        if (value > 0) {
            high = x;
            highTried = true;
        } else {
            low = x;
            lowTried = true;
        }
        double next = x - value / slope;
        if (!(next > low && next < high) || steps > MAX_STEPS / 3) {
            next = !lowTried ? low : !highTried ? high : (low + high) / 2;
        }
        boolean moves = next != x && !(lowTried && highTried && high - low <= 4 * Math.ulp(1 + Math.abs(x)));
        x = moves ? next : x;
        return moves;
    }

    public boolean found() {
        return missed == 0;
    }

    /** Whether the function is above zero even at the lower bound. */
    public boolean isBelowRange() {
        return missed < 0;
    }
}
