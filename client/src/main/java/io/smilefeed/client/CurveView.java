package io.smilefeed.client;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.curve.DiscountCurve;
import java.time.LocalDate;
import java.util.List;

/** Discount factors and forward rates of one curve, by the interpolation that it was built on. */
public final class CurveView extends View {
    private final DiscountCurve curve = DiscountCurve.of(slice());

    CurveView(List<SliceMessage> messages) {
        super(messages);
    }

    /** The discount factor to a time. */
    public double discountFactor(double time) {
        return curve.discount(notPast(time));
    }

    /** The discount factor to a date. */
    public double discountFactor(LocalDate date) {
        return discountFactor(time(date));
    }

    /** The continuously compounded zero rate to a time after the valuation date. */
    public double zeroRate(double time) {
        if (time == 0) {
            throw new IllegalArgumentException("A zero rate needs a time after the valuation date");
        }
        return -Math.log(discountFactor(time)) / time;
    }

    /**
     * The simple forward rate over a period. For an overnight index it is the compounded rate.
     *
     * @param start the first day of the period
     * @param end its last day
     * @param accrual its length by the index's day count, as days / 360 for Euribor, ESTR and SOFR
     */
    public double forward(LocalDate start, LocalDate end, double accrual) {
        if (!(end.isAfter(start) && accrual > 0)) {
            throw new IllegalArgumentException(
                    "There is no forward from " + start + " to " + end + " with accrual " + accrual);
        }
        return (discountFactor(start) / discountFactor(end) - 1) / accrual;
    }
}
