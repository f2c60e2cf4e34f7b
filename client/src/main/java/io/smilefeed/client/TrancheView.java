package io.smilefeed.client;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.credit.CorrelationSmile;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The base correlations of an index at one term, and the legs of any tranche. Attachments and detachments are fractions
 * of the original pool: 3% is 0.03. Legs are per unit of that pool, and linear between the published points.
 */
public final class TrancheView extends View {
    private final CorrelationSmile smile = CorrelationSmile.of(slice());

    TrancheView(List<SliceMessage> messages) {
        super(messages);
    }

    /** The day on which protection ends. */
    public LocalDate maturity() {
        return LocalDate.parse(slice().text("maturity"));
    }

    /** The base correlation at a detachment. High in the stack there may be none, although the legs exist. */
    public OptionalDouble baseCorrelation(double detachment) {
        double correlation = smile.correlation(detachment);
        return Double.isNaN(correlation) || !isPublished(detachment)
                ? OptionalDouble.empty()
                : OptionalDouble.of(correlation);
    }

    /** The value of the protection leg. */
    public double protection(double attachment, double detachment) {
        return existing(smile.protection(attachment, detachment), attachment, detachment);
    }

    /** The value of a running coupon of 1. */
    public double annuity(double attachment, double detachment) {
        return existing(smile.annuity(attachment, detachment), attachment, detachment);
    }

    /** The running coupon at which the two legs are equal. */
    public double parSpread(double attachment, double detachment) {
        return existing(smile.parSpread(attachment, detachment), attachment, detachment);
    }

    /**
     * What the buyer of protection pays up front, per unit of the tranche's outstanding notional.
     *
     * @param attachment where the tranche starts
     * @param detachment where it ends
     * @param coupon the running coupon, as 0.01 for 100 bp
     */
    public double upfront(double attachment, double detachment, double coupon) {
        return existing(smile.upfront(attachment, detachment, finite("coupon", coupon)), attachment, detachment);
    }

    private boolean isPublished(double detachment) {
        return detachment <= slice().column("detachment").number(slice().rows() - 1);
    }

    private double existing(double value, double attachment, double detachment) {
        if (!Double.isFinite(value) || !isPublished(detachment)) {
            throw new IllegalArgumentException(slice().key() + " cannot price the tranche from " + attachment + " to "
                    + detachment + ". " + String.join(" ", notes()));
        }
        return value;
    }
}
