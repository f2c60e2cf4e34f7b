package io.smilefeed.core.curve;

import java.time.LocalDate;

/** The time axis of every curve and surface: Act/365 Fixed from the valuation date. */
public final class CurveTime {
    public static final double DAYS_PER_YEAR = 365;

    private CurveTime() {}

    public static double between(LocalDate asOf, LocalDate date) {
        return (double) (date.toEpochDay() - asOf.toEpochDay()) / DAYS_PER_YEAR;
    }
}
