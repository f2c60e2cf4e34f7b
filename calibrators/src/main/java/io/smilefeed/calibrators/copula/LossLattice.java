package io.smilefeed.calibrators.copula;

/**
 * Each name's loss as a whole number of units. A loss between two multiples is split between them, which keeps its
 * mean and adds a little variance; the unit is the coarsest that keeps this small, and often leaves none.
 */
final class LossLattice {
    /** Variance added, as a share of the names' own, per name: for 125 names it moves a correlation by under 3e-4. */
    private static final double ADDED_VARIANCE_PER_NAME = 6e-5;

    private static final double MOST_ADDED_VARIANCE = 0.01;
    private static final int MOST_UNITS = 1024;
    private static final int MOST_UNITS_PER_NAME = 6;

    /** A small pool shows a split loss most, and can afford an exact lattice: up to this many names times units. */
    private static final int MOST_EXACT_WORK = 16_384;

    /** A ratio this close to a whole number is one but for rounding. */
    private static final double ROUNDING = 1e-9;

    final int[] steps;

    /** The probability that a default costs one step more. */
    final double[] spills;

    double unit;
    double largestLoss;
    int longestStep;

    /** The units in the loss that most names have. */
    int plainSteps;

    /** The highest multiple that the recursion can reach. */
    int reach;

    LossLattice(int names) {
        steps = new int[names];
        spills = new double[names];
    }

    void fit(double[] losses) {
        double squares = 0;
        largestLoss = 0;
        for (double loss : losses) {
            largestLoss += loss;
            squares += loss * loss;
        }
        double allowed = squares * Math.min(MOST_ADDED_VARIANCE, ADDED_VARIANCE_PER_NAME * losses.length);
        double finest = largestLoss / Math.max(MOST_UNITS, MOST_UNITS_PER_NAME * losses.length);
        double usual = commonest(losses);
        double finestExact = Math.max(finest, largestLoss * losses.length / MOST_EXACT_WORK);
        for (plainSteps = 1; usual / plainSteps >= finestExact; plainSteps++) {
            if (cut(losses, usual / plainSteps) == 0) {
                return;
            }
        }
        for (plainSteps = 1; usual / plainSteps >= finest; plainSteps++) {
            if (cut(losses, usual / plainSteps) <= allowed) {
                return;
            }
        }
        cut(losses, finest);
    }

    /** Whether a name has the usual loss, in whole units. Such names differ in nothing but their probabilities. */
    boolean isPlain(int name) {
        return steps[name] == plainSteps && spills[name] == 0;
    }

    int points() {
        return (int) Math.ceil(largestLoss / unit - ROUNDING) + 1;
    }

    /** Cuts the losses into units, and returns the variance that this adds if every name defaults. */
    private double cut(double[] losses, double newUnit) {
        unit = newUnit;
        longestStep = 0;
        reach = 0;
        double added = 0;
        for (int name = 0; name < losses.length; name++) {
            double units = losses[name] / unit;
            steps[name] = (int) (units + ROUNDING);
            spills[name] = units - steps[name] < ROUNDING ? 0 : units - steps[name];
            added += spills[name] * (1 - spills[name]);
            int step = steps[name] + (spills[name] > 0 ? 1 : 0);
            longestStep = Math.max(longestStep, step);
            reach += step;
        }
        return added * unit * unit;
    }

    /** The positive loss that most names have, if there is one, by a majority vote; or else one of the losses. */
    private static double commonest(double[] losses) {
        double candidate = 0;
        int lead = 0;
        for (double loss : losses) {
            if (loss > 0) {
                candidate = lead == 0 ? loss : candidate;
                lead += loss == candidate ? 1 : -1;
            }
        }
        return candidate;
    }
}
