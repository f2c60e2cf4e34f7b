package io.smilefeed.calibrators.sabr.smile;

import java.util.Arrays;

/** A gradient and a Hessian in three variables, and the Newton step with some of the variables pinned. */
final class Quadratic {
    static final int SIZE = 3;

    /** A pivot that has lost this much of its size to the others is rounding noise. */
    private static final double SINGULAR = 1e-13;

    final double[] gradient = new double[SIZE];
    double h00;
    double h10;
    double h11;
    double h20;
    double h21;
    double h22;

    // The factors L D L^T of the free part, with the reciprocals of D. A pinned variable has a reciprocal of zero.
    private double l10;
    private double l20;
    private double l21;
    private double per0;
    private double per1;
    private double per2;

    void clear() {
        Arrays.fill(gradient, 0);
        h00 = h10 = h11 = h20 = h21 = h22 = 0;
    }

    /** Adds {@code scale v v^T} to the Hessian. */
    void addSquare(double scale, double v0, double v1, double v2) {
        h00 += scale * v0 * v0;
        h10 += scale * v1 * v0;
        h11 += scale * v1 * v1;
        h20 += scale * v2 * v0;
        h21 += scale * v2 * v1;
        h22 += scale * v2 * v2;
    }

    void addGradient(double scale, double v0, double v1, double v2) {
        gradient[0] += scale * v0;
        gradient[1] += scale * v1;
        gradient[2] += scale * v2;
    }

    void addHessian(double scale, Jet jet) {
        h00 += scale * jet.by(0, 0);
        h10 += scale * jet.by(1, 0);
        h11 += scale * jet.by(1, 1);
        h20 += scale * jet.by(2, 0);
        h21 += scale * jet.by(2, 1);
        h22 += scale * jet.by(2, 2);
    }

    /** Factors the Hessian of the free variables, and says whether it is positive definite. */
    boolean factor(boolean pinFirst, boolean pinLast) {
        per0 = pinFirst ? 0 : 1 / h00;
        l10 = h10 * per0;
        l20 = h20 * per0;
        double d1 = h11 - l10 * h10;
        per1 = 1 / d1;
        double coupling = h21 - l20 * h10;
        l21 = coupling * per1;
        double d2 = h22 - l20 * h20 - l21 * coupling;
        per2 = pinLast ? 0 : 1 / d2;
        return (pinFirst || h00 > 0) && d1 > SINGULAR * Math.abs(h11) && (pinLast || d2 > SINGULAR * Math.abs(h22));
    }

    /** Solves for the free variables with the last factors. The pinned ones come out as zero. */
    void solve(double b0, double b1, double b2, double[] solution) {
        double y1 = b1 - l10 * b0;
        solution[2] = (b2 - l20 * b0 - l21 * y1) * per2;
        solution[1] = y1 * per1 - l21 * solution[2];
        solution[0] = b0 * per0 - l10 * solution[1] - l20 * solution[2];
    }

    /** The step to the minimum when the first and last variables are pinned to move by these amounts, or free and 0. */
    void step(double first, double last, double[] step) {
        solve(
                -gradient[0] - h00 * first - h20 * last,
                -gradient[1] - h10 * first - h21 * last,
                -gradient[2] - h20 * first - h22 * last,
                step);
        step[0] += first;
        step[2] += last;
    }
}
