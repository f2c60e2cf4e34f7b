package io.smilefeed.config;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.date.ImmutableHolidayCalendar;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * An interest-rate index, and the conventions of the deposits, swaps and caps on it.
 *
 * @param name the name in surfaces, as {@code EUR-EURIBOR-6M}
 * @param tenor the period of one fixing; {@code 1D} for an overnight index
 * @param aliases what keys call it, in upper case
 * @param unnamed whether a curve quote of this tenor that names no index is on this one
 * @param calendar the business days
 * @param spotDays business days from a trade or fixing to the start
 * @param dayCount the floating leg's day count
 * @param floatPeriod the length of a swap's floating periods
 * @param fixedPeriod the length of a swap's fixed periods
 * @param fixedDayCount the fixed leg's day count
 * @param paymentLag business days from the end of a period to its payment
 * @param capPeriod the length of a cap's periods
 * @param endOfMonth whether a schedule that starts on a month's last business day keeps to month ends
 */
public record IndexConvention(
        String name,
        Term tenor,
        List<String> aliases,
        boolean unnamed,
        HolidayCalendar calendar,
        int spotDays,
        DayCount dayCount,
        Term floatPeriod,
        Term fixedPeriod,
        DayCount fixedDayCount,
        int paymentLag,
        Term capPeriod,
        boolean endOfMonth) {
    private static final Setting<Term> TENOR = new Setting<>("tenor", "1D", "1D for overnight, or as 6M.", Term::parse);
    static final Setting<List<String>> ALIASES =
            Setting.list("aliases", "", "What keys call it.", alias -> alias.toUpperCase(Locale.ROOT));
    static final Setting<Boolean> UNNAMED = Setting.flag("unnamed", true, "Whether keys that name no index mean it.");
    private static final Setting<HolidayCalendar> CALENDAR =
            new Setting<>("calendar", "Sat/Sun", "A Strata calendar, as EUTA or GBLO+USNY.", IndexConvention::calendar);
    private static final Setting<List<LocalDate>> HOLIDAYS =
            Setting.list("holidays", "", "Holidays beside the calendar's.", LocalDate::parse);
    private static final Setting<Integer> SPOT_DAYS = Setting.integer("spotDays", 2, 0, 10, "Business days to spot.");
    private static final Setting<DayCount> DAY_COUNT =
            new Setting<>("dayCount", "Act/360", "Floating day count.", DayCount::of);
    private static final Setting<Term> FIXED_PERIOD = period("fixedPeriod", "1Y", "Fixed leg period.");
    private static final Setting<DayCount> FIXED_DAY_COUNT =
            new Setting<>("fixedDayCount", "Act/360", "Fixed day count.", DayCount::of);
    private static final Setting<Integer> PAYMENT_LAG =
            Setting.integer("paymentLag", 0, 0, 10, "Business days to payment.");
    private static final Setting<Term> CAP_PERIOD = period("capPeriod", "3M", "Period of an overnight cap.");
    private static final Setting<Boolean> END_OF_MONTH = Setting.flag("endOfMonth", false, "Keep to month ends.");

    static IndexConvention read(String name, Settings settings) {
        settings.check(List.of(
                TENOR,
                ALIASES,
                UNNAMED,
                CALENDAR,
                HOLIDAYS,
                SPOT_DAYS,
                DAY_COUNT,
                FIXED_PERIOD,
                FIXED_DAY_COUNT,
                PAYMENT_LAG,
                CAP_PERIOD,
                END_OF_MONTH));
        Term tenor = settings.get(TENOR);
        boolean overnight = tenor.equals(Term.OVERNIGHT);
        if (!overnight && (tenor.months() == 0 || tenor.days() != 0)) {
            throw new ConfigurationException(
                    settings.origin() + ": the tenor of " + name + " must be 1D or whole months");
        }
        return new IndexConvention(
                name,
                tenor,
                settings.get(ALIASES),
                settings.get(UNNAMED),
                withHolidays(name, settings.get(CALENDAR), settings.get(HOLIDAYS)),
                settings.get(SPOT_DAYS),
                settings.get(DAY_COUNT),
                overnight ? settings.get(FIXED_PERIOD) : tenor,
                settings.get(FIXED_PERIOD),
                settings.get(FIXED_DAY_COUNT),
                settings.get(PAYMENT_LAG),
                overnight ? settings.get(CAP_PERIOD) : tenor,
                settings.get(END_OF_MONTH));
    }

    private static Setting<Term> period(String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, text -> {
            Term term = Term.parse(text);
            if (term.months() == 0 || term.days() != 0) {
                throw new IllegalArgumentException("expected whole months, as 6M or 1Y");
            }
            return term;
        });
    }

    private static HolidayCalendar calendar(String id) {
        return ReferenceData.standard().findValue(HolidayCalendarId.of(id)).orElseGet(() -> HolidayCalendars.of(id));
    }

    private static HolidayCalendar withHolidays(String name, HolidayCalendar calendar, List<LocalDate> holidays) {
        return holidays.isEmpty()
                ? calendar
                : calendar.combinedWith(ImmutableHolidayCalendar.of(HolidayCalendarId.of(name), holidays, List.of()));
    }

    public boolean isOvernight() {
        return tenor.equals(Term.OVERNIGHT);
    }

    /** Whether a key's index part, which is not empty, names this index. */
    public boolean isCalled(String indexPart) {
        return aliases.contains(indexPart) || name.equalsIgnoreCase(indexPart);
    }

    /** The date itself if it is a business day, or else by Modified Following. */
    public LocalDate adjust(LocalDate date) {
        return BusinessDayConventions.MODIFIED_FOLLOWING.adjust(date, calendar);
    }

    /** The start of an instrument that trades or fixes on a date. A holiday counts as the next business day. */
    public LocalDate spot(LocalDate date) {
        return calendar.shift(calendar.nextOrSame(date), spotDays);
    }
}
