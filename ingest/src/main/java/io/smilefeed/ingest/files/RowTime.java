package io.smilefeed.ingest.files;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as a file or a user gave it.
 *
 * @param date the date as written, which is the valuation date
 * @param timeOfDay the time of day, or null for a bare date
 * @param offset the offset from UTC, or null for local time
 */
public record RowTime(
        LocalDate date,
        @Nullable LocalTime timeOfDay,
        @Nullable ZoneOffset offset) {
    /**
     * Reads a date or a timestamp in any spelling that a file may use.
     *
     * @throws IllegalArgumentException if it is none, or can be read in two ways
     */
    public static RowTime parse(String text) {
        Dates dates = new Dates(null);
        dates.observe(text, 0);
        if (dates.ambiguity() != null) {
            throw new IllegalArgumentException(
                    "'" + text + "' may be day first or month first; write it as 2025-02-10");
        }
        return dates.parse(text);
    }

    /** Milliseconds since 1970. A local time is in the given zone, and a bare date is the start of its day. */
    public long epochMs(ZoneId zone) {
        return instant(zone).toEpochMilli();
    }

    /** The last millisecond that it covers, which for a bare date is the end of the day. */
    public long lastEpochMs(ZoneId zone) {
        return timeOfDay != null ? epochMs(zone) : new RowTime(date.plusDays(1), null, offset).epochMs(zone) - 1;
    }

    /** Whether this is later than a limit. A limit with no offset is on this time's own clock. */
    public boolean isAfter(RowTime limit, ZoneId zone) {
        return epochMs(zone) > limit.lastEpochMs(offset != null ? offset : zone);
    }

    /** Whether this is earlier than a limit, which is read as in {@link #isAfter}. */
    public boolean isBefore(RowTime limit, ZoneId zone) {
        return epochMs(zone) < limit.epochMs(offset != null ? offset : zone);
    }

    /** Whether both name one moment on one date. */
    boolean isSameAs(RowTime other) {
        return date.equals(other.date) && instant(ZoneOffset.UTC).equals(other.instant(ZoneOffset.UTC));
    }

    private Instant instant(ZoneId zone) {
        return local().atZone(offset != null ? offset : zone).toInstant();
    }

    private LocalDateTime local() {
        return timeOfDay == null ? date.atStartOfDay() : date.atTime(timeOfDay);
    }

    @Override
    public String toString() {
        return timeOfDay == null ? date.toString() : local() + (offset == null ? "" : offset.toString());
    }
}
