package io.smilefeed.calibrators.sdp;

import io.smilefeed.calibrators.sdp.Solution.Outcome;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor-corrector method with the Nesterov-Todd direction, from a point that need not be feasible. An
 * instance solves a series of like programmes, each from the solution of the last. Owned by one thread.
 */
public final class InteriorPoint {
    /** On the relative gap and residuals, and on the relative error of a certificate. CSDP's are the same. */
    private static final double TOLERANCE = 1e-8;

    /** Where rounding ends the progress first, as on a degenerate programme, the best point stands if it meets this. */
    private static final double LOOSE_TOLERANCE = 1e-6;

    private static final int MAX_ITERATIONS = 100;

    /** A cold start the size of the data saves a sixth of the steps. If it stalls, one beyond the solution is safer. */
    private static final double NEAR_START = 1;

    private static final double FAR_START = 10;

    /** A centred point has every eigenvalue of X Z this close to μ, relatively; its derivatives are as accurate. */
    private static final double CENTRED = 1e-5;

    /** From this close Newton's method converges quadratically, unless it has met the rounding of large multipliers. */
    private static final double NEARLY_CENTRED = 0.1;

    /** Rounding weighs less at a larger μ, so the aim then moves back along the path, by this factor at a time. */
    private static final double RETREAT = 10;

    /** It moves back only while the relative duality gap is below this. */
    private static final double RETREAT_GAP = 1e-6;

    /** No step can aim at a μ below this share of the largest multiplier. */
    private static final double ROUNDING = 1e-14;

    /** A step goes from 90% to 99% of the way to the cone's edge: further, the longer the predictor's was. */
    private static final double LEAST_FRACTION = 0.9;

    private static final double MOST_FRACTION = 0.99;

    private final double leastCentre;
    private double centre;
    private @Nullable Solution last;
    private @Nullable Iterate end;

    private InteriorPoint(double leastCentre) {
        this.leastCentre = leastCentre;
    }

    /** A solver that stops as soon as the optimal value is known. */
    public static InteriorPoint toOptimum() {
        return new InteriorPoint(0);
    }

    /**
     * A solver that stops at the point of the central path where X Z = μ I. That point is unique, whatever the start, and
     * smooth in the bounds, which an optimum need not be. Its objective is within μ per eigenvalue of the optimum.
     * Where rounding keeps it from that point, it takes a larger μ, and the duality gap shows that.
     */
    public static InteriorPoint toCentre(double mu) {
        return new InteriorPoint(mu);
    }

    public Solution solve(Programme programme) {
        Solution solution = last != null && last.canStart(programme) ? follow(programme, last, 0) : null;
        if (solution == null || !solution.isSolved() || end == null) {
            solution = follow(programme, null, NEAR_START);
        }
        last = solution.outcome() == Outcome.STALLED ? follow(programme, null, FAR_START) : solution;
        return last;
    }

    /**
     * The derivative of the last centred solution's X when the bounds move at these rates (Todd and Yildirim, 1999). It
     * costs one more solve of the last Newton equations.
     */
    public DMatrixRMaj[] derivative(double[] boundRates) {
        Iterate point = Objects.requireNonNull(end, "there is no solution to differentiate");
        point.cones.forEach(Cone::hold);
        point.solve(boundRates, true);
        return point.blocks.stream().map(MatrixCone::dx).toArray(DMatrixRMaj[]::new);
    }

    private Solution follow(Programme programme, @Nullable Solution start, double coldScale) {
        Iterate point = new Iterate(programme, start, coldScale);
        end = null;
        centre = leastCentre;
        Solution fallback = null;
        Patience patience = new Patience();
        double lastError = Double.POSITIVE_INFINITY;
        double fallbackError = LOOSE_TOLERANCE;
        int iteration = 0;
        for (; iteration < MAX_ITERATIONS && patience.lasts() && point.linearise(); iteration++) {
            Progress now = Progress.of(point);
            double offCentre = centre > 0 ? point.sum(cone -> cone.offCentre(centre)) : Double.NaN;
            double error = Math.max(now.residual(), centre > 0 ? offCentre * (TOLERANCE / CENTRED) : now.gap());
            Outcome outcome = error < TOLERANCE ? Outcome.SOLVED : now.certificate(programme);
            if (outcome != Outcome.STALLED) {
                end = point;
                return new Solution(programme, point, outcome, now.objective(), now.gap(), iteration);
            }
            if (centre == 0 && error < fallbackError) {
                fallback = new Solution(programme, point, Outcome.SOLVED, now.objective(), now.gap(), iteration);
                fallbackError = error;
            }
            boolean stuck = (offCentre < NEARLY_CENTRED && error > lastError / 2)
                    || centre < ROUNDING * Iterate.largest(point.y);
            if (centre > 0 && stuck && now.gap() < RETREAT_GAP) {
                centre *= RETREAT;
                patience = new Patience();
            }
            lastError = error;
            patience.record(error, Math.max(TOLERANCE, now.residual()), now.infeasibleDoubt(), now.unboundedDoubt());
            step(point, !programme.curvatures.isEmpty());
        }
        return fallback != null
                ? fallback
                : new Solution(programme, point, Outcome.STALLED, Double.NaN, Double.NaN, iteration);
    }

    private void step(Iterate point, boolean quadratic) {
        double degree = point.sum(Cone::degree);
        double mu = point.sum(cone -> cone.complementarity(0, 0)) / degree;
        double fraction = MOST_FRACTION;
        if (mu < 2 * centre) {
            point.cones.forEach(cone -> cone.aim(centre, false));
        } else {
            point.cones.forEach(cone -> cone.aim(0, false));
            point.solve(point.rowResiduals, false);
            Steps predictor = Steps.along(point, 1, quadratic);
            double shrinkage =
                    point.sum(cone -> cone.complementarity(predictor.primal(), predictor.dual())) / degree / mu;
            double shorter = Math.min(predictor.primal(), predictor.dual());
            // The rules for the centring weight and the fraction are those of Toh, Todd and Tütüncü (1999).
            double weight = StrictMath.pow(Math.max(0, Math.min(1, shrinkage)), Math.max(1, 3 * shorter * shorter));
            fraction = LEAST_FRACTION + (MOST_FRACTION - LEAST_FRACTION) * shorter;
            point.cones.forEach(cone -> cone.aim(Math.max(centre, weight * mu), true));
        }
        point.solve(point.rowResiduals, true);
        Steps steps = Steps.along(point, fraction, quadratic);
        point.advance(steps.primal(), steps.dual());
    }

    /** Lasts while any of the errors keeps halving. */
    private static final class Patience {
        private static final int STEPS = 15;

        private double[] least = {};
        private int idle;

        void record(double... errors) {
            least = least.length == 0 ? errors : least;
            idle++;
            for (int i = 0; i < errors.length; i++) {
                if (errors[i] < least[i] / 2) {
                    least[i] = errors[i];
                    idle = 0;
                }
            }
        }

        boolean lasts() {
            return idle < STEPS;
        }
    }

    private record Steps(double primal, double dual) {
        /** A quadratic objective puts X into the dual equations, so both sides must then take the same step. */
        static Steps along(Iterate point, double fraction, boolean equal) {
            double primal = 1 / fraction;
            double dual = primal;
            // The scalars come last and are cheap to test, so going backwards often spares a block its search.
            for (int i = point.cones.size() - 1; i >= 0; i--) {
                primal = point.cones.get(i).primalReach(equal ? dual : primal);
                dual = point.cones.get(i).dualReach(equal ? primal : dual);
            }
            return new Steps(Math.min(1, fraction * (equal ? dual : primal)), Math.min(1, fraction * dual));
        }
    }

    /** How near a point is to an optimum, and to each kind of certificate. All are relative. */
    private record Progress(
            double objective, double gap, double residual, double infeasibleDoubt, double unboundedDoubt) {
        static Progress of(Iterate point) {
            double linear = point.sum(Cone::linearCost);
            double quadratic = point.sum(Cone::quadraticCost);
            double gain = Packed.dot(point.bounds, point.y);
            double primal = linear + quadratic;
            double dual = gain - quadratic;
            double gap = Math.max(Math.abs(primal - dual), point.sum(cone -> cone.complementarity(0, 0)));
            double boundSize = Iterate.largest(point.bounds);
            double miss = Iterate.largest(point.rowResiduals);
            return new Progress(
                    primal,
                    gap / (1 + Math.abs(primal) + Math.abs(dual)),
                    Math.max(miss / (1 + boundSize), point.dualResidual / (1 + point.costNorm)),
                    (1 + point.costNorm + point.dualResidual + Math.sqrt(Math.abs(quadratic))) / Math.max(0, dual),
                    (1 + boundSize + miss) / Math.max(0, -primal));
        }

        Outcome certificate(Programme programme) {
            if (infeasibleDoubt < TOLERANCE) {
                return Outcome.INFEASIBLE;
            }
            return unboundedDoubt < TOLERANCE && programme.curvatures.isEmpty() ? Outcome.UNBOUNDED : Outcome.STALLED;
        }
    }
}
