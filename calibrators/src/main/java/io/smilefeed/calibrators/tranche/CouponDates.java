package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.hazard.CdsDates;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The valuation date, as date 0, and the quarterly 20ths after it, with what an index's legs pay in each period. */
final class CouponDates {
    final double[] times;

    /** The discount factor at the middle of the period that ends at each date. */
    final double[] protectionWeights;

    /** The period's accrual times the discount factor at its payment. */
    final double[] premiumWeights;

    private final double[] paymentTimes;
    private final LocalDate asOf;
    private final List<LocalDate> dates = new ArrayList<>();

    CouponDates(LocalDate asOf, Term longest) {
        this.asOf = asOf;
        dates.add(asOf);
        LocalDate end = CdsDates.maturity(asOf, longest);
        for (LocalDate date = CdsDates.quarterOnOrBefore(asOf).plusMonths(3);
                !date.isAfter(end);
                date = date.plusMonths(3)) {
            dates.add(date);
        }
        times = dates.stream()
                .mapToDouble(date -> CurveTime.between(asOf, date))
                .toArray();
        paymentTimes = dates.stream()
                .mapToDouble(date -> CurveTime.between(asOf, CdsDates.payment(date)))
                .toArray();
        protectionWeights = new double[times.length];
        premiumWeights = new double[times.length];
    }

    int size() {
        return times.length;
    }

    int maturity(Term term) {
        return dates.indexOf(CdsDates.maturity(asOf, term));
    }

    /** Reads the curve, and returns the first date whose weights changed, or the size. */
    int discount(Curve curve) {
        int firstChanged = size();
        for (int date = size() - 1; date > 0; date--) {
            double accrual = (times[date] - times[date - 1]) * CurveTime.DAYS_PER_YEAR / CdsDates.ACCRUAL_DAYS_PER_YEAR;
            double protection = curve.discountAt((times[date - 1] + times[date]) / 2);
            double premium = accrual * curve.discountAt(paymentTimes[date]);
            if (protection != protectionWeights[date] || premium != premiumWeights[date]) {
                firstChanged = date;
            }
            protectionWeights[date] = protection;
            premiumWeights[date] = premium;
        }
        return firstChanged;
    }

    /** The value of paying each rise in a loss, given at each date, up to a last date. */
    double protection(double[] losses, int last) {
        double sum = 0;
        for (int date = 1; date <= last; date++) {
            sum += protectionWeights[date] * (losses[date] - losses[date - 1]);
        }
        return sum;
    }

    /** The value of a coupon of 1 on each period's average of a notional, given at each date. */
    double annuity(double[] notionals, int last) {
        double sum = 0;
        for (int date = 1; date <= last; date++) {
            sum += premiumWeights[date] * (notionals[date] + notionals[date - 1]) / 2;
        }
        return sum;
    }

    double risklessAnnuity(int last) {
        double sum = 0;
        for (int date = 1; date <= last; date++) {
            sum += premiumWeights[date];
        }
        return sum;
    }

    /** The derivative of {@link #protection} to the loss at one date. */
    double protectionPerLoss(int date, int last) {
        return (date > 0 ? protectionWeights[date] : 0) - (date < last ? protectionWeights[date + 1] : 0);
    }

    /** The derivative of {@link #annuity} to the notional at one date. */
    double annuityPerNotional(int date, int last) {
        return ((date > 0 ? premiumWeights[date] : 0) + (date < last ? premiumWeights[date + 1] : 0)) / 2;
    }
}
