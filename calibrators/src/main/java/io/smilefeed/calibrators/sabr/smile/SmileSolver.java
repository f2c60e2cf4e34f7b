package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.Jet.LEVEL;
import static io.smilefeed.calibrators.sabr.smile.Jet.SKEW;
import static io.smilefeed.calibrators.sabr.smile.Jet.WINGS;

/** The least-squares fit of one smile at a fixed beta, by Newton's method with bounds. It allocates nothing. */
final class SmileSolver {
    /** A free ATM vol stays above this share of the lowest quote. A V-shaped smile would drive it to zero. */
    private static final double LEAST_LEVEL = 0.1;

    /** A free ATM vol below this share of the lowest quote comes from the formula's shape, and not from the market. */
    private static final double SUPPORTED_LEVEL = 0.5;

    /** The relative size of the last step, which is taken too, and so leaves about its square. */
    private static final double SETTLED = 2e-7;

    /** A Newton step this small cannot go wrong, and the misfit's fall over it may be lost in rounding. */
    private static final double SAFE_STEP = 1e-4;

    /** A warm start that needs a longer step may be bound for another minimum than a cold start. */
    private static final double WARM_STEP = 0.25;

    /** With errors above this share of the vols there may be several minima, so a fit tries several starts. */
    private static final double POOR_FIT = 0.1;

    /** A smile whose skew and wings move no vol by this share is flat, and has no rho. */
    private static final double FLAT = 1e-9;

    /** Another start wins only by this margin, so that rounding never picks between equal minima. */
    private static final double CLEARLY_BETTER = 1 - 1e-9;

    private static final double RIDGE = 1e-6;
    private static final int MAX_WARM_ITERATIONS = 8;
    private static final int MAX_COLD_ITERATIONS = 200;
    private static final int MAX_HALVINGS = 40;

    /** Further starts, as rho and the z of the farthest strike. */
    private static final double[][] RESTARTS = {{0, 3}, {-0.9, 2}, {0.9, 2}};

    final SmileMisfit misfit;

    /** Level, skew and wings. */
    final double[] point = new double[Quadratic.SIZE];

    /** The misfit at the point. */
    double value;

    private final QuotedSmile quoted;
    private final FirstGuess firstGuess = new FirstGuess();
    private final double[] step = new double[Quadratic.SIZE];
    private final double[] from = new double[Quadratic.SIZE];
    private final double[] best = new double[Quadratic.SIZE];
    private double leastLevel;
    private double poorValue;
    private boolean levelPinned;
    private boolean trusted;

    SmileSolver(QuotedSmile quoted) {
        this.quoted = quoted;
        this.misfit = new SmileMisfit(quoted);
    }

    /** Makes the next fit a cold one. */
    void forget() {
        trusted = false;
    }

    /** Fits after the forward, the strikes or beta have moved, and says whether it found a minimum. */
    boolean fit(double beta) {
        misfit.prepare(beta);
        readQuotes();
        return (trusted && fitWarm()) || fitCold();
    }

    /** Fits after only the vols have moved. The last Hessian predicts the start, which saves an evaluation. */
    boolean refit() {
        readQuotes();
        if (trusted) {
            misfit.refreshGradient();
            trusted = newtonStep() && stepSize() < WARM_STEP;
            move(1, point);
        }
        return (trusted && fitWarm()) || fitCold();
    }

    boolean isFlat() {
        return point[SKEW] == 0 && point[WINGS] == 0;
    }

    boolean isRhoAtBound() {
        return point[WINGS] == 0 && point[SKEW] != 0;
    }

    boolean isLevelAtBound() {
        return levelPinned && quoted.exact < 0;
    }

    boolean isLevelUnsupported() {
        return quoted.exact < 0 && !levelPinned && point[LEVEL] < SUPPORTED_LEVEL / LEAST_LEVEL * leastLevel;
    }

    boolean isNearFold() {
        return misfit.fold(point) < Fold.GUARD;
    }

    /** The quote that the level is pinned to, which is the ATM quote or else the lowest, or -1 if the level is free. */
    int anchor() {
        if (quoted.exact >= 0 || !levelPinned) {
            return quoted.exact;
        }
        int lowest = 0;
        for (int k = 1; k < quoted.count; k++) {
            lowest = quoted.vols[k] < quoted.vols[lowest] ? k : lowest;
        }
        return lowest;
    }

    /** A pinned level's derivative to its anchor. */
    double anchorShare() {
        return quoted.exact >= 0 ? 1 : LEAST_LEVEL;
    }

    /** The misfit's derivative to the level at the fit. The quadratic was taken one small step before. */
    double levelGradient() {
        Quadratic last = misfit.quadratic;
        return last.gradient[LEVEL] + last.h00 * step[LEVEL] + last.h10 * step[SKEW] + last.h20 * step[WINGS];
    }

    private void readQuotes() {
        double lowest = Double.POSITIVE_INFINITY;
        double squares = 0;
        for (int k = 0; k < quoted.count; k++) {
            double vol = quoted.vols[k];
            lowest = vol < lowest ? vol : lowest;
            squares += quoted.weights[k] * vol * vol;
        }
        leastLevel = quoted.exact >= 0 ? quoted.vols[quoted.exact] : LEAST_LEVEL * lowest;
        poorValue = POOR_FIT * POOR_FIT * squares / 2;
    }

    private boolean fitWarm() {
        return descend(true) && isTheOnlyMinimum();
    }

    /** A poor fit may have rivals, and so may one that leans on the fold's barrier. */
    private boolean isTheOnlyMinimum() {
        return value < poorValue && !isNearFold();
    }

    /** Moves to where a cold fit starts. */
    void guess() {
        trusted = false;
        firstGuess.guess(misfit, point);
    }

    private boolean fitCold() {
        guess();
        boolean found = descendFromAfar();
        trusted = found && isTheOnlyMinimum();
        if (trusted) {
            return true;
        }
        double least = found ? value : Double.POSITIVE_INFINITY;
        System.arraycopy(point, 0, best, 0, point.length);
        for (double[] restart : RESTARTS) {
            double lambda = restart[1] / misfit.reach;
            point[LEVEL] = quoted.vols[quoted.nearest()];
            point[SKEW] = restart[0] * lambda;
            point[WINGS] = lambda * lambda - SmileShape.STRETCH * point[SKEW] * point[SKEW];
            if (descendFromAfar() && value < least * CLEARLY_BETTER) {
                least = value;
                System.arraycopy(point, 0, best, 0, point.length);
            }
        }
        System.arraycopy(best, 0, point, 0, point.length);
        return least < Double.POSITIVE_INFINITY && descend(false);
    }

    /** Brings a guess back from the fold first: by less skew, and for a free level by less of that too. */
    private boolean descendFromAfar() {
        boundLevel();
        for (int i = 0; i < MAX_HALVINGS && isNearFold(); i++) {
            point[SKEW] *= 0.7;
            point[LEVEL] *= 0.95;
            boundLevel();
        }
        return descend(false);
    }

    private void boundLevel() {
        point[LEVEL] = quoted.exact >= 0 ? leastLevel : Math.max(point[LEVEL], leastLevel);
    }

    /** Goes down to a minimum. A warm descent gives up unless plain, short Newton steps get there. */
    private boolean descend(boolean warm) {
        boundLevel();
        value = misfit.evaluate(point);
        for (int i = warm ? MAX_WARM_ITERATIONS : MAX_COLD_ITERATIONS; i > 0 && Double.isFinite(value); i--) {
            boolean newton = newtonStep();
            if (!newton) {
                misfit.dropSecondOrder(point, RIDGE);
                if (warm || !newtonStep()) {
                    return false;
                }
            }
            double size = stepSize();
            if (size < SETTLED) {
                settle();
                return true;
            }
            if ((warm && size > WARM_STEP) || !search(newton && size < SAFE_STEP, warm ? 1 : MAX_HALVINGS)) {
                return false;
            }
        }
        return false;
    }

    /** Halves the step until the misfit falls. */
    private boolean search(boolean safe, int tries) {
        System.arraycopy(point, 0, from, 0, point.length);
        double share = 1;
        for (int i = 0; i < tries; i++, share /= 2) {
            move(share, from);
            double next = misfit.evaluate(point);
            if (next < value || (safe && Double.isFinite(next))) {
                value = next;
                return true;
            }
        }
        return false;
    }

    private void settle() {
        move(1, point);
        misfit.nudge(step);
        double reach = misfit.reach;
        if (Math.abs(point[SKEW]) * reach < FLAT && point[WINGS] * reach * reach < FLAT) {
            point[SKEW] = 0;
            point[WINGS] = 0;
        }
    }

    private void move(double share, double[] start) {
        for (int i = 0; i < point.length; i++) {
            point[i] = start[i] + share * step[i];
        }
        boundLevel();
    }

    /**
     * The step to the minimum of the local quadratic within the bounds, or false if that has none. It leaves the Hessian
     * factored for the variables that are free there.
     */
    private boolean newtonStep() {
        double[] gradient = misfit.quadratic.gradient;
        levelPinned = quoted.exact >= 0 || (point[LEVEL] <= leastLevel && gradient[LEVEL] > 0);
        boolean wingsPinned = point[WINGS] == 0 && gradient[WINGS] > 0;
        while (misfit.quadratic.factor(levelPinned, wingsPinned)) {
            misfit.quadratic.step(levelPinned ? leastLevel - point[LEVEL] : 0, wingsPinned ? -point[WINGS] : 0, step);
            if (!wingsPinned && point[WINGS] + step[WINGS] < 0) {
                wingsPinned = true;
            } else if (!levelPinned && point[LEVEL] + step[LEVEL] < leastLevel) {
                levelPinned = true;
            } else {
                return true;
            }
        }
        return false;
    }

    /** Relative to the level and to lambda, or where that is small to the lambda that bends the quoted strikes. */
    private double stepSize() {
        double perLambda =
                misfit.reach / (1 + misfit.reach * Math.sqrt(SmileShape.lambdaSquared(point[SKEW], point[WINGS])));
        return Math.abs(step[LEVEL]) / point[LEVEL]
                + (Math.abs(step[SKEW]) + Math.abs(step[WINGS]) * perLambda) * perLambda;
    }
}
