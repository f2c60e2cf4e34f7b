package io.smilefeed.calibrators.smile;

/**
 * A curve drawn from one control value per point. It is linear in them, or linear by pieces where it goes through
 * Steffen's limiter, so Newton's method lands on the controls that match the points as soon as it has the right piece.
 */
abstract class ControlledCurve extends CorrelationCurve {
    private static final double TOLERANCE = 1e-12;

    /** Within one linear piece a difference is the derivative, whatever its step. */
    private static final double PROBE = 1e-7;

    private static final int WHOLE_STEPS = 6;
    private static final int MAX_STEPS = 40;

    final double[] controls;
    private final double[][] system;

    ControlledCurve(int capacity) {
        super(capacity);
        controls = new double[capacity];
        system = new double[capacity][capacity + 1];
    }

    /** Sets the controls to start from. */
    abstract void guess();

    /** Draws the curve from the controls as they are. */
    abstract void draw();

    /** What must come to zero at a point. */
    double miss(int point) {
        return between(Math.max(0, point - 1), xs[point]) - ys[point];
    }

    @Override
    final boolean shape() {
        guess();
        for (int step = 0; step < MAX_STEPS; step++) {
            draw();
            double worst = 0;
            for (int point = 0; point < size; point++) {
                system[point][size] = miss(point);
                worst = Math.max(worst, Math.abs(system[point][size]));
            }
            if (!(worst > TOLERANCE)) {
                return worst <= TOLERANCE;
            }
            differentiate();
            eliminate();
            // Whole steps can circle between two pieces, which a short one breaks.
            double share = step >= WHOLE_STEPS && step % 2 == 0 ? 1.0 / (1 + step % 5) : 1;
            for (int point = 0; point < size; point++) {
                controls[point] -= share * system[point][size] / system[point][point];
            }
        }
        return false;
    }

    private void differentiate() {
        for (int control = 0; control < size; control++) {
            double kept = controls[control];
            controls[control] += PROBE;
            draw();
            for (int point = 0; point < size; point++) {
                system[point][control] = (miss(point) - system[point][size]) / PROBE;
            }
            controls[control] = kept;
        }
    }

    /** Gauss-Jordan with partial pivoting, in place, which leaves the system diagonal. */
    private void eliminate() {
        for (int column = 0; column < size; column++) {
            for (int row = column + 1; row < size; row++) {
                if (Math.abs(system[row][column]) > Math.abs(system[column][column])) {
                    double[] larger = system[row];
                    system[row] = system[column];
                    system[column] = larger;
                }
            }
            for (int row = 0; row < size; row++) {
                double share = row == column ? 0 : system[row][column] / system[column][column];
                for (int k = column; k <= size; k++) {
                    system[row][k] -= share * system[column][k];
                }
            }
        }
    }
}
