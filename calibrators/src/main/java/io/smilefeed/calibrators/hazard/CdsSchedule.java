package io.smilefeed.calibrators.hazard;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The coupons and discounting of a set of maturities, shared by all names that quote that set. */
final class CdsSchedule extends Node {
    final double[] times;
    final String[] dates;

    /** From the maturity before to each maturity, for the swap that ends there. */
    final CdsStretch[] ending;

    /** The same stretches, for a swap that goes on. */
    final CdsStretch[] passing;

    /** The accrual up to the step-in date, which the buyer gets back at settlement. */
    final double accrued;

    private final Curve curve;
    private final double settlementTime;
    private double settlementDiscount;

    private CdsSchedule(Plan plan, Curve curve, List<LocalDate> maturities) {
        this.curve = curve;
        LocalDate asOf = plan.asOf();
        times = maturities.stream().mapToDouble(plan::time).toArray();
        dates = maturities.stream().map(LocalDate::toString).toArray(String[]::new);
        accrued = CdsDates.accrual(CdsDates.payment(CdsDates.firstQuarter(asOf)), CdsDates.stepIn(asOf));
        settlementTime = plan.time(CdsDates.settlement(asOf));
        ending = new CdsStretch[times.length];
        passing = new CdsStretch[times.length - 1];
        for (int k = 0; k < times.length; k++) {
            double from = k == 0 ? 0 : times[k - 1];
            ending[k] = new CdsStretch(from, times[k], coupons(plan, maturities.get(k)));
            if (k < passing.length) {
                passing[k] = new CdsStretch(from, times[k], coupons(plan, maturities.get(k + 1)));
            }
        }
    }

    /** Declares the schedule of these contracts, or finds it if another name has. */
    static CdsSchedule of(Plan plan, Curve curve, List<CdsQuote> contracts) {
        List<LocalDate> maturities = contracts.stream()
                .map(contract -> CdsDates.maturity(plan.asOf(), contract.term()))
                .toList();
        String id = "the discounting of CDS coupons to " + maturities;
        return plan.find(id, CdsSchedule.class)
                .orElseGet(() -> plan.node(id, List.of(curve), () -> new CdsSchedule(plan, curve, maturities)));
    }

    /** Legs are valued at settlement, when the upfront is paid. */
    double startingDiscount() {
        return 1 / settlementDiscount;
    }

    @Override
    protected boolean calibrate() {
        double discount = curve.discountAt(settlementTime);
        boolean changed = discount != settlementDiscount;
        settlementDiscount = discount;
        for (CdsStretch stretch : ending) {
            changed |= stretch.refresh(curve);
        }
        for (CdsStretch stretch : passing) {
            changed |= stretch.refresh(curve);
        }
        return changed;
    }

    private static List<CdsStretch.Coupon> coupons(Plan plan, LocalDate maturity) {
        List<CdsStretch.Coupon> coupons = new ArrayList<>();
        LocalDate quarter = CdsDates.firstQuarter(plan.asOf());
        while (quarter.isBefore(maturity)) {
            LocalDate start = CdsDates.payment(quarter);
            quarter = quarter.plusMonths(3);
            // The last period includes its maturity, which is not adjusted.
            LocalDate end = quarter.equals(maturity) ? maturity.plusDays(1) : CdsDates.payment(quarter);
            coupons.add(new CdsStretch.Coupon(
                    plan.time(start.minusDays(1)),
                    plan.time(end.minusDays(1)),
                    CdsDates.accrual(start, end),
                    plan.time(CdsDates.payment(quarter))));
        }
        return coupons;
    }
}
