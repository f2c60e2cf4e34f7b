package io.smilefeed.calibrators.smile;

/**
 * The protection P of a base tranche as a concave function of its annuity A. The spread of a tranchelet is dP/dA, so
 * legs on this curve have spreads that never rise. It exists whenever the quoted tranches' own spreads fall.
 *
 * <p>On a tranche of annuity h and par spread m, the spread falls from m + α to m − β, and at a share t of h
 *
 * <pre>P = P₀ + h t (m + (1 − t) α β / (α t + β (1 − t))).</pre>
 *
 * This rational spline is concave for any positive α and β. The step between two par spreads is shared between the β
 * below and the α above, so the spread is continuous; the shares are those that make its slope continuous too.
 */
public final class ConcaveLegs {
    /** The spread keeps falling through the last tranche, by up to this multiple of its fall above the par spread. */
    private static final double LAST_FALL = 1.5;

    /** Each sweep at least halves the error in the logarithms of the shares. */
    private static final int SWEEPS = 48;

    private final double[] annuities;
    private final double[] protections;
    private final double[] spreads;
    private final double[] above;
    private final double[] below;
    private int tranches;
    private double slope;

    public ConcaveLegs(int mostTranches) {
        annuities = new double[mostTranches + 1];
        protections = new double[mostTranches + 1];
        spreads = new double[mostTranches];
        above = new double[mostTranches];
        below = new double[mostTranches];
    }

    /**
     * Draws the curve from the origin through some points. Where a par spread rises, it is flat on both sides.
     *
     * @param firstSpread the spread of the first loss
     */
    public void fit(double[] baseAnnuities, double[] baseProtections, int count, double firstSpread) {
        tranches = count;
        System.arraycopy(baseAnnuities, 0, annuities, 1, count);
        System.arraycopy(baseProtections, 0, protections, 1, count);
        for (int j = 0; j < count; j++) {
            spreads[j] = (protections[j + 1] - protections[j]) / width(j);
        }
        above[0] = Math.max(0, firstSpread - spreads[0]);
        for (int j = 1; j < count; j++) {
            above[j] = step(j) / 2;
            below[j - 1] = step(j) / 2;
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            endLastTranche();
            for (int j = 1; j < count; j++) {
                shareStep(j);
            }
        }
        endLastTranche();
    }

    /** The protection at an annuity within a tranche; beyond its ends the curve goes straight on. */
    public double protection(int tranche, double annuity) {
        double run = annuity - annuities[tranche];
        double t = Math.max(0, Math.min(1, run / width(tranche)));
        double alpha = above[tranche];
        double beta = below[tranche];
        double bulge = 0;
        slope = spreads[tranche];
        if (alpha > 0 && beta > 0) {
            double inverse = 1 / (alpha * t + beta * (1 - t));
            bulge = t * (1 - t) * alpha * beta * inverse;
            slope += alpha * beta * inverse * inverse * (beta * (1 - t) * (1 - t) - alpha * t * t);
        }
        return protections[tranche] + spreads[tranche] * run + width(tranche) * bulge;
    }

    /** The spread at the point last given to {@link #protection}. */
    public double spread() {
        return slope;
    }

    /** The spread's slope is −2 β² / (h α) at the top of a tranche and −2 α² / (h β) at its bottom. */
    private void shareStep(int j) {
        double lower = Math.sqrt(width(j - 1) * above[j - 1]);
        double upper = Math.sqrt(width(j) * below[j]);
        double share = lower + upper > 0 ? lower / (lower + upper) : 0.5;
        below[j - 1] = step(j) * share;
        above[j] = step(j) * (1 - share);
    }

    /** A harmonic mean, which keeps the last spread from going below zero. */
    private void endLastTranche() {
        double room = Math.max(0, spreads[tranches - 1]);
        double fall = LAST_FALL * above[tranches - 1];
        below[tranches - 1] = room > 0 ? room * fall / (room + fall) : 0;
    }

    private double step(int j) {
        return Math.max(0, spreads[j - 1] - spreads[j]);
    }

    private double width(int j) {
        return annuities[j + 1] - annuities[j];
    }
}
