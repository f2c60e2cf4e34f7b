package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.sabr.SabrSurface;

/**
 * The shape that a smile with too few quotes takes from fitted ones: the weighted mean of their rho, their nu times the
 * root of time, their beta and their shift, as {@link SabrSurface} has it.
 */
public final class Borrowing {
    /** Where no alpha gives the smile's own vol with the lenders' nu, nu is cut by one of these parts at a time. */
    private static final int DAMPING_STEPS = 10;

    private double damping;
    private double total;
    private double rho;
    private double spread;
    private double beta;
    private double shift;

    public void clear() {
        total = rho = spread = beta = shift = 0;
    }

    public void add(double weight, Smile lender) {
        total += weight;
        rho += weight * lender.rho;
        spread += weight * lender.nu * Math.sqrt(lender.time);
        beta += weight * lender.beta;
        shift += weight * lender.shift;
    }

    public boolean isEmpty() {
        return total == 0;
    }

    /** A lender's weight among those that were added. */
    public double share(double weight) {
        return weight / total;
    }

    public double beta() {
        return isEmpty() ? 0 : beta / total;
    }

    public double shift() {
        return isEmpty() ? 0 : shift / total;
    }

    /** Sets rho and nu, which with no lender are 0, and then alpha from one vol. It says whether any alpha gives it. */
    public boolean lend(Smile smile, double offset, double vol, VolSlopes slopes) {
        smile.rho = isEmpty() ? 0 : rho / total;
        for (int steps = DAMPING_STEPS; steps >= 0; steps--) {
            damping = (double) steps / DAMPING_STEPS;
            smile.nu = isEmpty() ? 0 : damping * spread / total / Math.sqrt(smile.time);
            if (slopes.match(smile, offset, vol)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the smile got less nu than its lenders have. */
    public boolean isDamped() {
        return damping < 1;
    }

    /** The derivative of the borrower's nu to that of a lender with this weight. */
    public double nuShare(double weight, Smile lender, Smile borrower) {
        return damping * share(weight) * Math.sqrt(lender.time / borrower.time);
    }
}
