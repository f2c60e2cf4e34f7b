package io.smilefeed.core.credit;

import io.smilefeed.core.Slice;
import java.util.Arrays;

/**
 * A published base-correlation smile. Between rows both legs are linear in the detachment, which adds no arbitrage.
 * Points are fractions of the original pool, and legs are per unit of it. Immutable.
 */
public final class CorrelationSmile {
    private final double[] detachments;
    private final double[] correlations;
    private final double[] protections;
    private final double[] annuities;
    private final double bottom;
    private final double top;

    private CorrelationSmile(Slice slice) {
        detachments = slice.column("detachment").numbers();
        correlations = slice.column("correlation").numbers();
        protections = slice.column("protection").numbers();
        annuities = slice.column("annuity").numbers();
        bottom = settled(slice, "settledLoss");
        top = 1 - settled(slice, "settledRecovery");
    }

    /** Reads a slice of a {@code base-correlation} surface, which must have numbers. */
    public static CorrelationSmile of(Slice slice) {
        return new CorrelationSmile(slice);
    }

    /** The base correlation, linear between rows and flat below the first; NaN where none exists. */
    public double correlation(double detachment) {
        int row = rowAtOrAbove(detachment);
        if (row == 0 || detachment == detachments[row]) {
            return correlations[row];
        }
        double share = (detachment - detachments[row - 1]) / (detachments[row] - detachments[row - 1]);
        return correlations[row - 1] + share * (correlations[row] - correlations[row - 1]);
    }

    public double protection(double attachment, double detachment) {
        requireTranche(attachment, detachment);
        return baseLeg(protections, detachment) - baseLeg(protections, attachment);
    }

    /** The value of a running coupon of 1. */
    public double annuity(double attachment, double detachment) {
        requireTranche(attachment, detachment);
        return baseLeg(annuities, detachment) - baseLeg(annuities, attachment);
    }

    /** What settled defaults have left of a tranche's notional. */
    public double outstanding(double attachment, double detachment) {
        requireTranche(attachment, detachment);
        return live(detachment) - live(attachment);
    }

    /** NaN for a tranche of which nothing is left. */
    public double parSpread(double attachment, double detachment) {
        return protection(attachment, detachment) / annuity(attachment, detachment);
    }

    /** What the buyer of protection pays with a running coupon, per unit of the tranche's outstanding notional. */
    public double upfront(double attachment, double detachment, double coupon) {
        return (protection(attachment, detachment) - coupon * annuity(attachment, detachment))
                / outstanding(attachment, detachment);
    }

    private double baseLeg(double[] leg, double detachment) {
        int row = rowAtOrAbove(detachment);
        double from = row == 0 ? bottom : live(detachments[row - 1]);
        double to = live(detachments[row]);
        if (live(detachment) == to) {
            return leg[row];
        }
        double below = row == 0 ? 0 : leg[row - 1];
        return below + (live(detachment) - from) / (to - from) * (leg[row] - below);
    }

    private double live(double point) {
        return Math.max(bottom, Math.min(top, point));
    }

    private int rowAtOrAbove(double point) {
        if (!(point >= 0 && point <= 1)) {
            throw new IllegalArgumentException("The point " + point + " is outside [0, 1]; 3% is written 0.03");
        }
        int found = Arrays.binarySearch(detachments, point);
        return Math.min(found >= 0 ? found : -found - 1, detachments.length - 1);
    }

    private static void requireTranche(double attachment, double detachment) {
        if (!(attachment < detachment)) {
            throw new IllegalArgumentException(
                    "The detachment " + detachment + " is not above the attachment " + attachment);
        }
    }

    private static double settled(Slice slice, String value) {
        return slice.findValue(value).map(column -> column.number(0)).orElse(0.0);
    }
}
