package io.smilefeed.ingest.validation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.smilefeed.config.Market;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a record's value: a bare number or date, or a JSON object. A bare number allocates nothing. One thread. */
final class ValueReader {
    /** The years for which the holiday calendars are known. */
    static final int FIRST_YEAR = 1950;

    static final int LAST_YEAR = 2099;

    /** In milliseconds this is 1973, and in seconds the year 5138: a smaller time is in the wrong unit. */
    private static final long LEAST_TIME_MS = 100_000_000_000L;

    private static final long MOST_TIME_MS = 100 * LEAST_TIME_MS;
    private static final byte[] NULL = "null".getBytes(StandardCharsets.US_ASCII);

    private final int maxBytes;
    private final int maxDepth;
    private final ZoneId zone;
    private final DecimalParser numbers = new DecimalParser();
    private @Nullable JsonFactory json;

    double value;
    double bid;
    double ask;
    long timeMs;

    ValueReader(Market market) {
        maxBytes = market.settings().get(QuoteSettings.RECORD_BYTES);
        maxDepth = market.settings().get(QuoteSettings.RECORD_DEPTH);
        zone = market.zone();
    }

    /** Fills the fields. The value is NaN for a withdrawal, and the day since 1970 for a date. */
    void read(byte @Nullable [] bytes, boolean isDate) {
        value = Double.NaN;
        bid = Double.NaN;
        ask = Double.NaN;
        timeMs = QuoteValidator.NO_TIME;
        if (bytes == null) {
            return;
        }
        if (bytes.length > maxBytes) {
            throw new BadQuoteException("the value has " + bytes.length + " bytes, over the limit of " + maxBytes + " ("
                    + QuoteSettings.RECORD_BYTES.name() + ")");
        }
        int from = 0;
        int to = bytes.length;
        while (from < to && isSpace(bytes[from])) {
            from++;
        }
        while (from < to && isSpace(bytes[to - 1])) {
            to--;
        }
        if (from == to || Arrays.equals(bytes, from, to, NULL, 0, NULL.length)) {
            return;
        }
        if (bytes[from] == '{') {
            readObject(bytes, isDate);
            return;
        }
        int quotes = to - from > 2 && bytes[from] == '"' && bytes[to - 1] == '"' ? 1 : 0;
        value = scalar(bytes, from + quotes, to - quotes, isDate);
    }

    /** The number, if the bytes are a finite decimal and nothing else; otherwise NaN. */
    double bareNumber(byte[] bytes) {
        return bytes.length > maxBytes ? Double.NaN : numbers.parse(bytes, 0, bytes.length);
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\t' || b == '\r' || b == '\n';
    }

    private double scalar(byte[] bytes, int from, int to, boolean isDate) {
        if (isDate) {
            return epochDay(new String(bytes, from, to - from, StandardCharsets.UTF_8));
        }
        double number = numbers.parse(bytes, from, to);
        if (Double.isNaN(number)) {
            String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
            throw new BadQuoteException(
                    "'" + Rejection.excerpt(text) + "' is not a finite decimal number such as 0.025");
        }
        return number;
    }

    private static double epochDay(String text) {
        LocalDate date;
        try {
            date = text.length() == 8 ? LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE) : LocalDate.parse(text);
        } catch (DateTimeException e) {
            throw new BadQuoteException("'" + Rejection.excerpt(text) + "' is not a date such as 2025-02-10");
        }
        if (!QuoteValidator.isValuationDate(date)) {
            throw new BadQuoteException(
                    "the date " + date + " is outside the years " + FIRST_YEAR + " to " + LAST_YEAR);
        }
        return (double) date.toEpochDay();
    }

    private void readObject(byte[] bytes, boolean isDate) {
        if (json == null) {
            json = JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(maxDepth)
                            .build())
                    .disable(JsonFactory.Feature.CHARSET_DETECTION)
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .build();
        }
        try (JsonParser parser = json.createParser(bytes)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.VALUE_NULL) {
                    continue;
                }
                switch (name) {
                    case "value" -> value = field(parser, value, isDate);
                    case "bid" -> bid = field(parser, bid, isDate);
                    case "ask" -> ask = field(parser, ask, isDate);
                    case "time" -> timeMs = time(parser);
                    default -> parser.skipChildren();
                }
            }
            if (parser.nextToken() != null) {
                throw new BadQuoteException("more follows the JSON object");
            }
        } catch (StreamConstraintsException e) {
            throw new BadQuoteException("the JSON nests deeper than the limit of " + maxDepth + " ("
                    + QuoteSettings.RECORD_DEPTH.name() + "), or holds an overlong number or name");
        } catch (JsonProcessingException e) {
            throw new BadQuoteException("the value is not valid JSON: " + Rejection.excerpt(e.getOriginalMessage()));
        } catch (IOException e) {
            throw new BadQuoteException("the value is not valid JSON in UTF-8");
        }
        settleSides(isDate);
    }

    private double field(JsonParser parser, double before, boolean isDate) throws IOException {
        if (!Double.isNaN(before)) {
            throw new BadQuoteException("the JSON gives " + parser.currentName() + " twice");
        }
        byte[] text = parser.getText().strip().getBytes(StandardCharsets.UTF_8);
        return scalar(text, 0, text.length, isDate);
    }

    private void settleSides(boolean isDate) {
        if (isDate || Double.isNaN(bid) || Double.isNaN(ask)) {
            bid = Double.NaN;
            ask = Double.NaN;
            if (Double.isNaN(value)) {
                throw new BadQuoteException("the JSON needs a value, or both a bid and an ask");
            }
        } else if (bid > ask) {
            throw new BadQuoteException("the bid " + bid + " is above the ask " + ask);
        } else if (Double.isNaN(value)) {
            value = bid / 2 + ask / 2;
        } else if (value < bid || value > ask) {
            throw new BadQuoteException(
                    "the value " + value + " is not between the bid " + bid + " and the ask " + ask);
        }
    }

    private long time(JsonParser parser) throws IOException {
        String text = parser.getText();
        if (parser.currentToken().isNumeric()) {
            double time = parser.getDoubleValue();
            double millis = time < LEAST_TIME_MS ? time * 1000 : time;
            if (millis >= LEAST_TIME_MS && millis < MOST_TIME_MS) {
                return (long) millis;
            }
        } else {
            try {
                return isoTime(text.replace(' ', 'T'));
            } catch (DateTimeException | ArithmeticException e) {
                throw notATime(text);
            }
        }
        throw notATime(text);
    }

    private long isoTime(String text) {
        if (text.indexOf('T') < 0) {
            return LocalDate.parse(text).atStartOfDay(zone).toInstant().toEpochMilli();
        }
        TemporalAccessor time =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
        return (time instanceof OffsetDateTime fixed
                        ? fixed.toInstant()
                        : ((LocalDateTime) time).atZone(zone).toInstant())
                .toEpochMilli();
    }

    private static BadQuoteException notATime(String text) {
        return new BadQuoteException("the time '" + Rejection.excerpt(text)
                + "' is neither an ISO timestamp such as 2025-02-10T09:30:00Z nor seconds or milliseconds since 1970");
    }
}
