package io.smilefeed.ingest.files;

import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.ingest.validation.Rejection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the time, key and value in each line of one file, and tells rows from titles, headers and comments. A row is
 * recognised by its key, so the delimiter need not be told and may change from line to line, as ORE allows.
 */
final class RowSplitter {
    /** Far more than a key, a time and a few columns of remarks. */
    static final int MAX_LINE = 16_384;

    private static final Pattern KEY = Pattern.compile("(?i)AS_OF|[A-Z]\\w* ?/ ?[A-Z_]+ ?/.*");
    private static final Pattern RUN_ON = Pattern.compile(".+[ \t;|=,].*");
    private static final Pattern RUN_ON_TO_UNITS = Pattern.compile(".+[ \t;|=][+-]?\\d+");
    private static final Pattern DECIMALS = Pattern.compile("\\d+([eE][+-]?\\d+)? ?(%|[bB][pP][sS]?)?");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d.*");

    private char delimiter = ',';
    private @Nullable Header header;

    /** How many columns the last line above the rows had, which may be a header in words that we do not know. */
    private int titleWidth;

    private boolean inRows;
    private long titleLines;

    /** How many lines above the first row were neither blank, comments nor a header. */
    long titleLines() {
        return titleLines;
    }

    /** The row in a line, or null if the line is not meant as one. */
    @Nullable
    RawRow split(String rawLine) {
        String line = Fields.clean(rawLine);
        if (Fields.isBlankOrComment(line)) {
            return null;
        }
        if (rawLine.length() > MAX_LINE && !inRows && !line.contains("/")) {
            titleLines++;
            return null;
        }
        if (rawLine.length() > MAX_LINE) {
            return RawRow.of("", Rejection.excerpt(line), "")
                    .withFault("the line is longer than the limit of " + MAX_LINE + " characters");
        }
        RawRow row = delimiter == Fields.SPACES ? null : byKey(line, delimiter); // spaces also pad other delimiters
        for (int i = 0; row == null && i < Fields.DELIMITERS.length; i++) {
            row = byKey(line, Fields.DELIMITERS[i]);
        }
        if (row == null && takeHeader(line)) {
            return null;
        }
        if (row == null) {
            row = withoutKey(line);
        }
        if (!inRows && !isFirstRow(row)) {
            header = header == null ? null : header.withUnitIn(Fields.split(line, delimiter));
            titleLines++;
            titleWidth = IntStream.range(0, Fields.DELIMITERS.length - 1)
                    .map(i -> Fields.split(line, Fields.DELIMITERS[i]).size())
                    .max()
                    .orElse(0);
            return null;
        }
        inRows = true;
        return row;
    }

    /** A title can hold a date, a number or slashes. A row, even a bad one, has two of the three in their places. */
    private static boolean isFirstRow(RawRow row) {
        boolean isKey = KEY.matcher(row.key()).matches();
        boolean hasValue = Numbers.isNumber(row.value()) || Numbers.isNumber(row.bid());
        if (isKey ? hasValue || Dates.isDate(row.time()) : hasValue && Dates.isDate(row.time())) {
            return true;
        }
        try {
            return isKey && !(QuoteKeys.parse(row.key()) instanceof QuoteKey.Unread);
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private @Nullable RawRow byKey(String line, char tried) {
        if (tried != Fields.SPACES && line.indexOf(tried) < 0) {
            return null;
        }
        List<String> fields = Fields.split(line, tried);
        for (int at = 0; at < fields.size(); at++) {
            if (KEY.matcher(fields.get(at)).matches() && (tried == Fields.SPACES || !runsOn(fields, at))) {
                delimiter = tried;
                return around(fields, at);
            }
        }
        return null;
    }

    /** Whether the delimiter is wrong, so that a key has run on into its value or the part before a decimal comma. */
    private static boolean runsOn(List<String> fields, int at) {
        String key = fields.get(at);
        String end = key.substring(key.lastIndexOf('/') + 1);
        return at == fields.size() - 1
                ? RUN_ON.matcher(end).matches()
                : RUN_ON_TO_UNITS.matcher(end).matches()
                        && DECIMALS.matcher(fields.get(at + 1)).matches();
    }

    private RawRow around(List<String> fields, int key) {
        if (header != null && header.key() == key && (delimiter != Fields.SPACES || fields.size() == header.width())) {
            return byHeader(header, fields);
        }
        int end = fields.size();
        for (int i = end - 1; i > key + 1; i--) {
            end = fields.get(i).startsWith("#") || (fields.get(i).isEmpty() && i == end - 1) ? i : end;
        }
        if (delimiter == Fields.SPACES) {
            return RawRow.of(
                    String.join(" ", fields.subList(0, key)),
                    fields.get(key),
                    withUnit(withoutComment(String.join(" ", fields.subList(key + 1, end)))));
        }
        RawRow row =
                RawRow.of(timeBefore(fields, key), fields.get(key), withUnit(withoutComment(field(fields, key + 1))));
        if (end == key + 1 && delimiter != '\t') {
            return row.withFault(
                    "the row ends after its key; an empty value after a '" + delimiter + "' withdraws a quote");
        }
        // A second number might be the value just as well, so only remarks may follow it unnamed.
        if (end <= key + 2
                || (end <= titleWidth && fields.subList(key + 2, end).stream().noneMatch(Numbers::isNumber))) {
            return row;
        }
        return end == key + 3 && end > titleWidth && isSplitNumber(fields, key + 1)
                ? RawRow.of(row.time(), row.key(), withUnit(fields.get(key + 1) + "," + fields.get(key + 2)))
                : row.withFault("the row has more fields than time, key and value, and no header names them");
    }

    private RawRow byHeader(Header named, List<String> fields) {
        String time = named.time() < 0 ? timeBefore(fields, named.key()) : field(fields, named.time());
        if (named.time() >= 0
                && TIME_OF_DAY.matcher(field(fields, named.time() + 1)).matches()) {
            time += " " + fields.get(named.time() + 1);
        } else if (named.time() < 0 && !Dates.isDate(time)) {
            time = "";
        }
        String value = withoutComment(field(fields, named.value()));
        boolean isSplit = fields.size() == named.width() + 1
                && named.value() == named.width() - 1
                && isSplitNumber(fields, named.value());
        RawRow row = new RawRow(
                time,
                field(fields, named.key()),
                named.withUnit(isSplit ? value + "," + fields.get(named.width()) : value),
                named.withUnit(field(fields, named.bid())),
                named.withUnit(field(fields, named.ask())),
                null);
        if (fields.size() <= Math.max(named.value(), named.ask()) && delimiter != '\t') {
            return row.withFault("the row has fewer fields than the header");
        }
        boolean isTooWide = fields.stream()
                .skip(named.width())
                .takeWhile(field -> !field.startsWith("#"))
                .anyMatch(field -> !field.isEmpty());
        boolean mayBeCut = fields.size() > named.width() && named.value() >= 0 && isSplitNumber(fields, named.value());
        return (isTooWide || mayBeCut) && !isSplit ? row.withFault("the row has more fields than the header") : row;
    }

    /** Whether a decimal comma that was not quoted has cut a number in two here. */
    private boolean isSplitNumber(List<String> fields, int at) {
        return delimiter == ','
                && at + 1 < fields.size()
                && fields.get(at).matches("[+-]?\\d+")
                && DECIMALS.matcher(fields.get(at + 1)).matches();
    }

    /** The field before the key, with the one before that if they are a date and a time of day. */
    private static String timeBefore(List<String> fields, int key) {
        String time = field(fields, key - 1);
        return key > 1 && TIME_OF_DAY.matcher(time).matches() ? fields.get(key - 2) + " " + time : time;
    }

    private boolean takeHeader(String line) {
        for (char tried : Fields.DELIMITERS) {
            Header found = Header.of(Fields.split(line, tried));
            if (found != null) {
                header = found;
                delimiter = tried;
                return true;
            }
        }
        return false;
    }

    /** A line with no key in it. If it starts with a date, its second field is a malformed key. */
    private RawRow withoutKey(String line) {
        for (char tried : Fields.DELIMITERS) {
            List<String> fields = Fields.split(line, tried);
            if (header != null && tried == delimiter && fields.size() == header.width()) {
                return byHeader(header, fields);
            }
            if (fields.size() > 2 && Dates.isDate(fields.get(0))) {
                return RawRow.of(fields.get(0), fields.get(1), fields.get(2));
            }
        }
        return RawRow.of("", line.strip(), "")
                .withFault("the line is not a row of time, key and value; start a comment with #");
    }

    private String withUnit(String value) {
        return header == null ? value : header.withUnit(value);
    }

    private static String withoutComment(String value) {
        int comment = value.indexOf(" #");
        return comment < 0 ? value : value.substring(0, comment).strip();
    }

    private static String field(List<String> fields, int at) {
        return at >= 0 && at < fields.size() ? fields.get(at) : "";
    }
}
