package io.smilefeed.calibrators.hazard;

import com.opengamma.strata.basics.date.HolidayCalendars;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The dates of standard credit default swaps. */
public final class CdsDates {
    /** Premium accrues Act/360. */
    public static final double ACCRUAL_DAYS_PER_YEAR = 360;

    private static final int ROLL_DAY = 20;
    private static final int SETTLEMENT_DAYS = 3;

    private CdsDates() {}

    /** Maturities roll on 20 March and 20 September, to 20 June and 20 December. */
    public static LocalDate maturity(LocalDate trade, Term term) {
        LocalDate quarter = quarterOnOrBefore(trade);
        LocalDate roll = quarter.getMonthValue() % 6 == 0 ? quarter.minusMonths(3) : quarter;
        return term.after(roll.plusMonths(3));
    }

    /** Why a term cannot be traded on a date, as the end of a sentence; or nothing if it can. */
    public static Optional<String> whyUntradable(LocalDate trade, Term term) {
        if (term.days() != 0 || term.months() % 3 != 0) {
            return Optional.of("a standard term is a whole number of quarters");
        }
        LocalDate maturity = maturity(trade, term);
        return maturity.isAfter(stepIn(trade))
                ? Optional.empty()
                : Optional.of("it has expired, as its maturity " + maturity + " is not after the step-in date");
    }

    /** The last 20th of March, June, September or December on or before a date. */
    public static LocalDate quarterOnOrBefore(LocalDate date) {
        LocalDate quarter = date.withDayOfMonth(ROLL_DAY).minusMonths(date.getMonthValue() % 3);
        return quarter.isAfter(date) ? quarter.minusMonths(3) : quarter;
    }

    static LocalDate stepIn(LocalDate trade) {
        return trade.plusDays(1);
    }

    static LocalDate settlement(LocalDate trade) {
        return HolidayCalendars.SAT_SUN.shift(trade, SETTLEMENT_DAYS);
    }

    /** A coupon that falls on a weekend is paid on the Monday. */
    public static LocalDate payment(LocalDate quarter) {
        return HolidayCalendars.SAT_SUN.nextOrSame(quarter);
    }

    /** The quarter whose payment date starts the accrual period that holds the step-in date. */
    static LocalDate firstQuarter(LocalDate trade) {
        LocalDate quarter = quarterOnOrBefore(stepIn(trade));
        return payment(quarter).isAfter(stepIn(trade)) ? quarter.minusMonths(3) : quarter;
    }

    static double accrual(LocalDate start, LocalDate end) {
        return (double) ChronoUnit.DAYS.between(start, end) / ACCRUAL_DAYS_PER_YEAR;
    }
}
