package io.smilefeed.core.quote;

import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A length of time as a desk writes it: {@code 2W}, {@code 18M}, {@code 1Y3M}. {@code 12M} equals {@code 1Y}. */
public final class Term implements Comparable<Term> {
    /** No traded instrument is longer, and schedules grow with the term. */
    public static final int MAX_YEARS = 100;

    private static final Pattern FORM =
            Pattern.compile("(?:(\\d{1,6})Y)?(?:(\\d{1,6})M)?(?:(\\d{1,6})W)?(?:(\\d{1,6})D)?");
    private static final double DAYS_PER_YEAR = 365.25;

    /** The tenor of an overnight index. */
    public static final Term OVERNIGHT = parse("1D");

    private final String text;
    private final int months;
    private final int days;

    private Term(String text, int months, int days) {
        this.text = text;
        this.months = months;
        this.days = days;
    }

    /** Whether the text has the form of a term, in either letter case. */
    public static boolean isTerm(String text) {
        return !text.isEmpty() && FORM.matcher(text.toUpperCase(Locale.ROOT)).matches();
    }

    /** Reads a term, or throws an IllegalArgumentException that says what is wrong with it. */
    public static Term parse(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher parts = FORM.matcher(upper);
        if (upper.isEmpty() || !parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a term such as 6M or 10Y");
        }
        Term term = new Term(upper, 12 * count(parts, 1) + count(parts, 2), 7 * count(parts, 3) + count(parts, 4));
        if (term.years() > MAX_YEARS) {
            throw new IllegalArgumentException("the term " + upper + " is longer than the limit of " + MAX_YEARS + "Y");
        }
        return term;
    }

    public static Term ofMonths(int months) {
        return parse(months % 12 == 0 ? months / 12 + "Y" : months + "M");
    }

    private static int count(Matcher parts, int group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** The years and months, in months. */
    public int months() {
        return months;
    }

    /** The weeks and days, in days. */
    public int days() {
        return days;
    }

    /** The nominal length in years, for ordering and interpolation. */
    public double years() {
        return months / 12.0 + days / DAYS_PER_YEAR;
    }

    public boolean isZero() {
        return months == 0 && days == 0;
    }

    /** The date this long after another, before any business-day rule. */
    public LocalDate after(LocalDate date) {
        return date.plusMonths(months).plusDays(days);
    }

    @Override
    public int compareTo(Term other) {
        int byLength = Double.compare(years(), other.years());
        return byLength != 0 ? byLength : Integer.compare(months, other.months);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that && months == that.months && days == that.days;
    }

    @Override
    public int hashCode() {
        return 31 * months + days;
    }

    /** As it was written, in upper case. */
    @Override
    public String toString() {
        return text;
    }
}
