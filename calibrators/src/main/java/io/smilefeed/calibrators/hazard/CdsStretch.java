package io.smilefeed.calibrators.hazard;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.core.curve.CurveTime;
import java.util.Arrays;
import java.util.List;

/**
 * The part of a swap between two maturities. It is cut at each coupon and curve node, so that rates are constant on
 * every piece and the ISDA integrals are exact.
 */
final class CdsStretch {
    /** Accrual per year of curve time. */
    private static final double ACCRUAL_RATE = CurveTime.DAYS_PER_YEAR / CdsDates.ACCRUAL_DAYS_PER_YEAR;

    /** The original ISDA formula adds half a day to the accrual paid on default. */
    private static final double HALF_DAY = 0.5 / CurveTime.DAYS_PER_YEAR;

    /** Below this the series of φ3 is exact to the last bit; above it the closed form loses no digit that matters. */
    private static final double SERIES_LIMIT = 0.06;

    private static final int LENGTH = 0;
    private static final int RATE_TIME = 1;
    private static final int ACCRUED = 2;
    private static final int COUPON = 3;
    private static final int FIELDS = 4;

    /** An accrual period. Protection runs from the start of a day, so its times are a day before its dates. */
    record Coupon(double start, double end, double accrual, double paymentTime) {}

    private final double from;
    private final double to;
    private final List<Coupon> coupons;
    private double[] pieces = {};
    private int size;
    private boolean changed;

    CdsStretch(double from, double to, List<Coupon> coupons) {
        this.from = from;
        this.to = to;
        this.coupons = coupons.stream()
                .filter(coupon -> coupon.end > from && coupon.start < to)
                .toList();
    }

    /** Cuts the pieces anew, and says whether any changed. */
    boolean refresh(Curve curve) {
        int oldSize = size;
        size = 0;
        changed = false;
        int node = 1;
        double time = from;
        double discount = curve.discountAt(from);
        for (int i = 0; i < coupons.size(); i++) {
            Coupon coupon = coupons.get(i);
            double end = Math.min(to, coupon.end);
            while (time < end) {
                while (node <= curve.nodeCount() && curve.nodeTime(node) <= time) {
                    node++;
                }
                double next = node <= curve.nodeCount() ? Math.min(end, curve.nodeTime(node)) : end;
                double nextDiscount = curve.discountAt(next);
                append(next - time);
                append(Math.log(discount / nextDiscount));
                append(ACCRUAL_RATE * (time - coupon.start + HALF_DAY));
                append(next == coupon.end ? coupon.accrual * curve.discountAt(coupon.paymentTime) / nextDiscount : 0);
                time = next;
                discount = nextDiscount;
            }
        }
        return changed || size != oldSize;
    }

    /**
     * Adds this stretch at a hazard rate h. On a piece of length d that starts with risky discount b and accrual a,
     *
     * <pre>
     * protection = h d b M0,   accrual on default = h d b (a M0 + d M1 365/360),
     * Mn = ∫ uⁿ exp(-x u) du over [0, 1],   x = (h + r) d.
     * </pre>
     */
    void addTo(CdsLegs legs, double hazard) {
        for (int at = 0; at < size; at += FIELDS) {
            double length = pieces[at + LENGTH];
            double x = hazard * length + pieces[at + RATE_TIME];
            double phi3 = phi3(x);
            double phi2 = 0.5 - x * phi3;
            double m0 = 1 - x * phi2;
            double m1 = m0 - phi2;
            double m2 = m1 - phi2 + 2 * phi3;
            double accrued0 = pieces[at + ACCRUED] * m0 + ACCRUAL_RATE * length * m1;
            double accrued1 = pieces[at + ACCRUED] * m1 + ACCRUAL_RATE * length * m2;
            double weight = length * legs.riskyDiscount;
            double direct = 1 - hazard * legs.elapsed;
            legs.riskyDiscount *= x < SERIES_LIMIT ? 1 - x * m0 : Math.exp(-x);
            legs.elapsed += length;
            double coupon = pieces[at + COUPON] * legs.riskyDiscount;
            legs.protection += hazard * weight * m0;
            legs.annuity += hazard * weight * accrued0 + coupon;
            legs.protectionSlope += weight * (direct * m0 - hazard * length * m1);
            legs.annuitySlope += weight * (direct * accrued0 - hazard * length * accrued1) - legs.elapsed * coupon;
        }
    }

    /** φ3 = (1 - x + x²/2 - exp(-x)) / x³. */
    private static double phi3(double x) {
        if (Math.abs(x) >= SERIES_LIMIT) {
            return (x * x / 2 - x - Math.expm1(-x)) / (x * x * x);
        }
        double square = x * x;
        return 1.0 / 6
                - x * (1.0 / 24)
                + square
                        * (1.0 / 120
                                - x * (1.0 / 720)
                                + square
                                        * (1.0 / 5040
                                                - x * (1.0 / 40_320)
                                                + square * (1.0 / 362_880 - x * (1.0 / 3_628_800))));
    }

    private void append(double field) {
        if (size == pieces.length) {
            pieces = Arrays.copyOf(pieces, 2 * size + FIELDS);
        }
        changed |= pieces[size] != field;
        pieces[size++] = field;
    }
}
