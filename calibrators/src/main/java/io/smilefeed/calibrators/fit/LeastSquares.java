package io.smilefeed.calibrators.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/** Levenberg-Marquardt within bounds, with Nielsen's rule for the damping. A parameter that presses on a bound is held. */
public final class LeastSquares {
    private static final double FIRST_DAMPING = 1e-6;
    private static final double LEAST_DAMPING = 1e-16;

    /** Beyond this a step is lost in rounding. */
    private static final double MOST_DAMPING = 1e12;

    /** It stops when an undamped step would gain less than this share of the cost, which is about its rounding. */
    private static final double LEAST_GAIN = 1e-14;

    /** Residuals that are differences of prices are noisier, so it stops here already if a step has just failed. */
    private static final double NOISY_GAIN = 1e-11;

    /** Residuals are rates and vols, so an RMS error below this is an exact fit. */
    private static final double EXACT = 1e-14;

    private final List<Parameter> parameters;
    private final Function<double[], Misfit> misfits;
    private double[] point;
    private Misfit misfit;
    private boolean stalled;

    public LeastSquares(List<Parameter> parameters, Function<double[], Misfit> misfits, double[] start) {
        this.parameters = parameters;
        this.misfits = misfits;
        point = IntStream.range(0, start.length)
                .mapToDouble(i -> parameters.get(i).clamp(start[i]))
                .toArray();
        misfit = misfits.apply(point);
    }

    /** Goes down to the nearest minimum, or as far as this many trials take it. */
    public LeastSquares descend(int maxTrials) {
        double damping = FIRST_DAMPING;
        double growth = 2;
        for (int trial = 0; trial < maxTrials && damping < MOST_DAMPING && !isConverged(); trial++) {
            double[] next = step(damping);
            double promised = next == null ? 0 : promisedGain(next);
            Misfit there = next != null && promised > 0 ? misfits.apply(next) : misfit;
            stalled = !(there.cost() < misfit.cost());
            if (next != null && !stalled) {
                double surprise = 2 * (misfit.cost() - there.cost()) / promised - 1;
                damping = Math.max(LEAST_DAMPING, damping * Math.max(0.1, 1 - surprise * surprise * surprise));
                growth = 2;
                point = next;
                misfit = there;
            } else {
                damping *= growth;
                growth *= 2;
            }
        }
        return this;
    }

    public double[] point() {
        return point.clone();
    }

    public double rms() {
        return misfit.rms();
    }

    /**
     * How the minimum moves when the cost's gradient falls by a vector: H⁻¹ times it, over the parameters that are off
     * their bounds. It is empty if H is not positive definite there, so that the minimum is not a strict one.
     */
    public Optional<double[]> response(double[] gradientFall) {
        boolean[] held = new boolean[point.length];
        for (int i = 0; i < held.length; i++) {
            held[i] = parameters.get(i).isAtLimit(point[i]);
        }
        return Optional.ofNullable(solve(gradientFall, held, 0));
    }

    /** Whether it stands at a strict minimum, to rounding. */
    public boolean isConverged() {
        double[] change = solve(misfit.gradient, pressing(), LEAST_DAMPING);
        double gain = change == null ? Double.POSITIVE_INFINITY : 0;
        for (int i = 0; change != null && i < change.length; i++) {
            gain += change[i] * misfit.gradient[i];
        }
        return rms() < EXACT || gain <= (stalled ? NOISY_GAIN : LEAST_GAIN) * misfit.cost();
    }

    private boolean[] pressing() {
        boolean[] held = new boolean[point.length];
        for (int i = 0; i < held.length; i++) {
            held[i] = misfit.scales[i] == 0 || leaves(i, -misfit.gradient[i]);
        }
        return held;
    }

    private boolean leaves(int i, double direction) {
        return direction > 0
                ? point[i] >= parameters.get(i).most()
                : point[i] <= parameters.get(i).least();
    }

    /** The damped Newton step, shortened to end on the first bound in its way. Null if the damping is too weak. */
    private double @Nullable [] step(double damping) {
        boolean[] held = pressing();
        double[] back = solve(misfit.gradient, held, damping);
        for (int i = 0; back != null && i < held.length; i++) {
            if (!held[i] && leaves(i, -back[i])) {
                held[i] = true;
                back = solve(misfit.gradient, held, damping);
                i = -1;
            }
        }
        if (back == null) {
            return null;
        }
        double[] next = new double[point.length];
        double[] shares = new double[point.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = parameters.get(i).clamp(point[i] - back[i]);
            shares[i] = next[i] == point[i] - back[i] ? 1 : (point[i] - next[i]) / back[i];
        }
        double share = Arrays.stream(shares).min().orElseThrow();
        for (int i = 0; i < next.length; i++) {
            next[i] = shares[i] == share ? next[i] : parameters.get(i).clamp(point[i] - share * back[i]);
        }
        return next;
    }

    private double promisedGain(double[] next) {
        double gain = 0;
        for (int i = 0; i < next.length; i++) {
            double slope = misfit.gradient[i];
            for (int j = 0; j < next.length; j++) {
                slope += misfit.hessian(i, j) * (next[j] - point[j]) / 2;
            }
            gain -= slope * (next[i] - point[i]);
        }
        return gain;
    }

    private double @Nullable [] solve(double[] vector, boolean[] held, double damping) {
        int size = point.length;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        double[] solution = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.set(i, j, held[i] || held[j] ? 0 : misfit.hessian(i, j));
            }
            matrix.add(i, i, held[i] ? 1 : damping * misfit.scales[i]);
            solution[i] = held[i] ? 0 : vector[i];
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
            return null;
        }
        TriangularSolver_DDRM.solveL(matrix.data, solution, size);
        TriangularSolver_DDRM.solveTranL(matrix.data, solution, size);
        return Arrays.stream(solution).allMatch(Double::isFinite) ? solution : null;
    }
}
