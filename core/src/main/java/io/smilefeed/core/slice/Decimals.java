package io.smilefeed.core.slice;

import java.math.BigDecimal;

/** Numbers as they appear in slice names and notes. */
public final class Decimals {
    /** Beyond this a scaled value no longer fits a long exactly. */
    private static final double LARGEST_SCALED = 1e15;

    private Decimals() {}

    /** The shortest plain spelling, as {@code 0.02}, {@code -0.0015} or {@code 1}. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Appends a value rounded to a number of decimal places, without allocating. */
    public static StringBuilder append(StringBuilder text, double value, int places) {
        long unit = 1;
        for (int i = 0; i < places; i++) {
            unit *= 10;
        }
        if (!(Math.abs(value) * unit < LARGEST_SCALED)) {
            return text.append(value);
        }
        long scaled = Math.round(Math.abs(value) * unit);
        if (value < 0 && scaled != 0) {
            text.append('-');
        }
        text.append(scaled / unit);
        if (places > 0) {
            text.append('.');
        }
        for (long digit = unit / 10; digit > 0; digit /= 10) {
            text.append((char) ('0' + scaled / digit % 10));
        }
        return text;
    }
}
