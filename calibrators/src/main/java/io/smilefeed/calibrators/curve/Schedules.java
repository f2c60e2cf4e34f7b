package io.smilefeed.calibrators.curve;

import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.basics.schedule.PeriodicSchedule;
import com.opengamma.strata.basics.schedule.RollConvention;
import com.opengamma.strata.basics.schedule.RollConventions;
import com.opengamma.strata.basics.schedule.StubConvention;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;

/** The dates of instruments on an index. */
public final class Schedules {
    private static final int WEEK = 7;

    private Schedules() {}

    /** The adjusted end of a term. Less than a week counts business days. */
    public static LocalDate end(IndexConvention index, LocalDate start, Term term) {
        if (term.months() == 0 && term.days() < WEEK) {
            return index.calendar().shift(start, term.days());
        }
        return keepsToMonthEnds(index, start, term)
                ? index.calendar().lastBusinessDayOfMonth(term.after(start))
                : index.adjust(term.after(start));
    }

    /** The start and the adjusted end of each period, rolled back from maturity, so that a stub comes first. */
    static List<LocalDate> boundaries(IndexConvention index, LocalDate start, Term term, Term period) {
        if (term.compareTo(period) <= 0) {
            return List.of(start, end(index, start, term));
        }
        boolean monthEnds = keepsToMonthEnds(index, start, term);
        LocalDate maturity = monthEnds ? term.after(start).with(TemporalAdjusters.lastDayOfMonth()) : term.after(start);
        RollConvention roll = monthEnds
                ? RollConventions.EOM
                : RollConvention.ofDayOfMonth((term.days() == 0 ? start : maturity).getDayOfMonth());
        return PeriodicSchedule.of(
                        start,
                        maturity,
                        Frequency.ofMonths(period.months()),
                        BusinessDayAdjustment.NONE,
                        StubConvention.SHORT_INITIAL,
                        roll)
                .createUnadjustedDates()
                .stream()
                // A month-end start can lie a weekend short of its own roll date, which is no period.
                .map(date -> date.equals(start) ? start : index.adjust(date))
                .distinct()
                .toList();
    }

    static LocalDate payment(IndexConvention index, LocalDate periodEnd) {
        return index.calendar().shift(periodEnd, index.paymentLag());
    }

    private static boolean keepsToMonthEnds(IndexConvention index, LocalDate start, Term term) {
        return index.endOfMonth() && term.days() == 0 && index.calendar().isLastBusinessDayOfMonth(start);
    }
}
