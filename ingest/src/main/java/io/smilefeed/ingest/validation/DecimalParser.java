package io.smilefeed.ingest.validation;

import com.fasterxml.jackson.core.io.NumberInput;

/** Reads a decimal number from bytes, correctly rounded and with no allocation. Owned by one thread. */
final class DecimalParser {
    /** A double has 17 digits; this leaves room for the exact expansions that some libraries print. */
    private static final int MAX_LENGTH = 128;

    /** So many digits, and the power of ten that scales them, are exact doubles, so their quotient rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final char[] characters = new char[MAX_LENGTH];

    /** The number, with -0 as 0; NaN unless the bytes are a finite decimal. */
    double parse(byte[] bytes, int from, int to) {
        int start = skipSign(bytes, from, to);
        int point = -1;
        long digits = 0;
        for (int at = start; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (bytes[at] == '.' && point < 0) {
                point = at;
            } else {
                return parseAny(bytes, from, to);
            }
        }
        int count = to - start - (point < 0 ? 0 : 1);
        if (count == 0 || count > EXACT_DIGITS) {
            return parseAny(bytes, from, to);
        }
        return (double) (bytes[from] == '-' ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
    }

    private double parseAny(byte[] bytes, int from, int to) {
        if (to - from > MAX_LENGTH || !isNumber(bytes, from, to)) {
            return Double.NaN;
        }
        for (int i = from; i < to; i++) {
            characters[i - from] = (char) bytes[i];
        }
        double number = NumberInput.parseDouble(characters, 0, to - from, true);
        return Double.isFinite(number) ? number + 0.0 : Double.NaN;
    }

    /** Whether the bytes match {@code [+-]?(d+.?d*|.d+)([eE][+-]?d+)?}. Java's own parser takes NaN and 1f too. */
    private static boolean isNumber(byte[] bytes, int from, int to) {
        int start = skipSign(bytes, from, to);
        int at = skipDigits(bytes, start, to);
        int count = at - start;
        if (at < to && bytes[at] == '.') {
            at = skipDigits(bytes, at + 1, to);
            count = at - start - 1;
        }
        if (count > 0 && at < to && (bytes[at] == 'e' || bytes[at] == 'E')) {
            start = skipSign(bytes, at + 1, to);
            at = skipDigits(bytes, start, to);
            count = at - start;
        }
        return count > 0 && at == to;
    }

    private static int skipSign(byte[] bytes, int at, int to) {
        return at < to && (bytes[at] == '-' || bytes[at] == '+') ? at + 1 : at;
    }

    private static int skipDigits(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }
}
