package io.smilefeed.ingest.files;

import io.smilefeed.ingest.files.FileFormat.DateOrder;
import io.smilefeed.ingest.validation.Rejection;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Dates and timestamps as people and spreadsheets spell them. Whether 03/04/2025 is in March or April is settled by the
 * user or by the file's other dates, and never guessed.
 */
final class Dates {
    private static final Pattern CLOCK = Pattern.compile(
            "(.{6,40}?)(?:T|,? +|[_-])(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? *([AP]M)? *(?:(Z|UTC|GMT)|([+-]\\d\\d(?::?\\d\\d)?))?(?:\\[[\\w/+-]+])?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/. ](\\d\\d?)[-/. ](\\d\\d?)");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:T?(\\d\\d)(\\d\\d)(\\d\\d)(Z)?)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
    private static final String WEEKDAY = "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? +)?";
    private static final String DAY = "(?<day>\\d\\d?)(?:ST|ND|RD|TH)?";
    private static final String MONTH = "(?<month>[A-Z]{3,9})";
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final List<Pattern> NAMED_MONTH = List.of(
            Pattern.compile(WEEKDAY + DAY + "[-/. ]*" + MONTH + "[-/., ]*" + YEAR),
            Pattern.compile(WEEKDAY + MONTH + "[-/. ]*" + DAY + "[-/., ]+" + YEAR),
            Pattern.compile("(?<year>\\d{4})[-/. ]*" + MONTH + "[-/. ]*" + DAY));

    /** A spreadsheet's day number, from 1982 to 2091. */
    private static final Pattern SERIAL = Pattern.compile("[3-6]\\d{4}([.,]\\d{1,20})?");

    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final Pattern SINCE_1970 = Pattern.compile("\\d{10}(\\d{3})?");

    /** A two-digit year below this is in the 2000s, as POSIX has it. */
    private static final int CENTURY_PIVOT = 69;

    private static final int MAX_LENGTH = 80;

    /** A date that could not be read without knowing the order. */
    record Ambiguity(String text, long line) {}

    private final @Nullable DateOrder stated;
    private boolean sawDayFirst;
    private boolean sawMonthFirst;
    private @Nullable Ambiguity firstAmbiguous;
    private @Nullable String firstShortYear;
    private String lastObserved = "";

    Dates(@Nullable DateOrder stated) {
        this.stated = stated;
    }

    /** Whether the text is a date in either order. */
    static boolean isDate(String text) {
        Dates dates = new Dates(null);
        dates.observe(text, 0);
        try {
            dates.parse(text);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Notes what a date shows of the file's order. */
    void observe(String text, long line) {
        if (text.equals(lastObserved) || text.length() > MAX_LENGTH || text.startsWith("-", 4)) {
            return;
        }
        lastObserved = text;
        Matcher clock = CLOCK.matcher(text.toUpperCase(Locale.ROOT));
        Matcher parts = YEAR_LAST.matcher(clock.matches() ? clock.group(1) : text);
        if (parts.matches()) {
            int first = number(parts, 1);
            int second = number(parts, 3);
            sawDayFirst |= first > 12 && second <= 12;
            sawMonthFirst |= second > 12 && first <= 12;
            // Every country that writes dates with points puts the day first.
            boolean isOpen = first <= 12
                    && second <= 12
                    && first != second
                    && !parts.group(2).equals(".");
            if (parts.group(4).length() == 2 && firstShortYear == null) {
                firstShortYear = text;
            }
            if (isOpen && firstAmbiguous == null) {
                firstAmbiguous = new Ambiguity(text, line);
            }
        }
    }

    /** The first date that neither the user nor the other dates settle, or null. */
    @Nullable
    Ambiguity ambiguity() {
        return stated == null && sawDayFirst == sawMonthFirst ? firstAmbiguous : null;
    }

    /** The first date whose two-digit year was taken to come last, or null. */
    @Nullable
    String shortYear() {
        return stated == null ? firstShortYear : null;
    }

    /** Reads a time, or throws an IllegalArgumentException that says what was expected. */
    RowTime parse(String text) {
        RowTime time;
        try {
            time = text.length() > MAX_LENGTH ? null : read(text.toUpperCase(Locale.ROOT));
        } catch (DateTimeException e) {
            time = null;
        }
        if (time == null) {
            throw new IllegalArgumentException("'" + Rejection.excerpt(text)
                    + "' is not a date such as 2025-02-10 or a time such as 2025-02-10T09:30:00Z");
        }
        return time;
    }

    private @Nullable RowTime read(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            LocalDate date = date(clock.group(1));
            ZoneOffset offset = clock.group(7) != null
                    ? ZoneOffset.UTC
                    : clock.group(8) != null ? ZoneOffset.of(clock.group(8)) : null;
            return date == null ? null : new RowTime(date, timeOfDay(clock), offset);
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches() && compact.group(4) != null) {
            LocalTime time = LocalTime.of(number(compact, 4), number(compact, 5), number(compact, 6));
            return new RowTime(yearFirst(compact), time, compact.group(7) == null ? null : ZoneOffset.UTC);
        }
        if (SERIAL.matcher(text).matches()) {
            long millis = Math.round(Double.parseDouble(text.replace(',', '.'))
                    * Duration.ofDays(1).toMillis());
            LocalDateTime time = SERIAL_ZERO.atStartOfDay().plus(Duration.ofMillis(millis));
            return new RowTime(time.toLocalDate(), text.length() > 5 ? time.toLocalTime() : null, null);
        }
        if (SINCE_1970.matcher(text).matches()) {
            Instant instant = Instant.ofEpochMilli(Long.parseLong(text) * (text.length() == 10 ? 1000 : 1));
            LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
            return new RowTime(time.toLocalDate(), time.toLocalTime(), ZoneOffset.UTC);
        }
        LocalDate date = date(text);
        return date == null ? null : new RowTime(date, null, null);
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = number(clock, 2);
        if (clock.group(6) != null && hour <= 12) {
            hour = hour % 12 + (clock.group(6).equals("PM") ? 12 : 0);
        }
        int nanos = clock.group(5) == null ? 0 : Integer.parseInt((clock.group(5) + "00000000").substring(0, 9));
        return LocalTime.of(hour, number(clock, 3), clock.group(4) == null ? 0 : number(clock, 4), nanos);
    }

    private @Nullable LocalDate date(String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches() || parts.usePattern(COMPACT).matches()) {
            return yearFirst(parts);
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            return inOrder(parts);
        }
        for (Pattern pattern : NAMED_MONTH) {
            if (parts.usePattern(pattern).matches()) {
                for (Month month : Month.values()) {
                    if (month.name().startsWith(parts.group("month"))) {
                        return LocalDate.of(year(parts.group("year")), month, Integer.parseInt(parts.group("day")));
                    }
                }
            }
        }
        return null;
    }

    private static LocalDate yearFirst(Matcher parts) {
        return LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
    }

    private LocalDate inOrder(Matcher parts) {
        int first = number(parts, 1);
        int second = number(parts, 3);
        DateOrder order = stated;
        if (order == null) {
            order = first <= 12 && (second > 12 || (sawMonthFirst && !sawDayFirst)) ? DateOrder.MDY : DateOrder.DMY;
        }
        return switch (order) {
            case DMY -> LocalDate.of(year(parts.group(4)), second, first);
            case MDY -> LocalDate.of(year(parts.group(4)), first, second);
            case YMD -> LocalDate.of(year(parts.group(1)), second, number(parts, 4));
        };
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
