package io.smilefeed.core.curve;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;

/** A published curve, read with the interpolation that it was built on. Immutable. */
public final class DiscountCurve {
    private final LogDiscounts logs;

    private DiscountCurve(LogDiscounts logs) {
        this.logs = logs;
    }

    /** The curve of a {@code curve/<index>/nodes} slice that has numbers. */
    public static DiscountCurve of(Slice slice) {
        LogDiscounts logs = new LogDiscounts(CurveInterpolation.of(slice.text("interpolation")), slice.rows());
        Column times = slice.column("time");
        Column factors = slice.column("discountFactor");
        for (int row = 0; row < slice.rows(); row++) {
            logs.add(times.number(row), Math.log(factors.number(row)));
        }
        logs.fit();
        return new DiscountCurve(logs);
    }

    /** The discount factor at a {@linkplain CurveTime curve time}. */
    public double discount(double time) {
        return Math.exp(logs.at(time));
    }
}
