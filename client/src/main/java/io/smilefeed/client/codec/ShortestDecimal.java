package io.smilefeed.client.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;

/**
 * Writes the shortest decimal that reads back as the same double, by Giulietti's Schubfach method. JDK 17's own
 * routine allocates, and does not always give the shortest.
 */
final class ShortestDecimal {
    /** Room that a caller must leave. The longest number takes 24 bytes, and digits are stored eight at a time. */
    static final int ROOM = 32;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ASCII_ZEROS = 0x3030_3030_3030_3030L;
    private static final long HIDDEN_BIT = 1L << 52;
    private static final long TEN_TO_8 = 100_000_000L;
    private static final long TEN_TO_16 = TEN_TO_8 * TEN_TO_8;

    /** Numbers from 1e-5 to below 1e16 have no exponent, so that a tenth of a basis point reads as people write it. */
    private static final int LEAST_PLAIN_EXPONENT = -5;

    private static final int GREATEST_PLAIN_EXPONENT = 15;

    private static final int LEAST_K = -324;
    private static final int GREATEST_K = 292;
    private static final int POWER_BITS = 126;

    /** For each k, the leading 126 bits of 10^-k plus one, as two halves of 63 bits. */
    private static final long[] POWERS = powers();

    private ShortestDecimal() {}

    /** Writes a finite value as a JSON number, and returns the index after it. */
    static int write(double value, byte[] out, int start) {
        long bits = Double.doubleToRawLongBits(value);
        out[start] = '-';
        int at = start + (int) (bits >>> 63);
        if (value == 0) {
            WORDS.set(out, at, ASCII_ZEROS);
            out[at + 1] = '.';
            return at + 3;
        }
        // |value| = c 2^q. Below a power of two the doubles lie twice as close, so its rounding interval is lopsided.
        int biased = (int) (bits >>> 52) & 0x7FF;
        long c = biased == 0 ? bits & (HIDDEN_BIT - 1) : (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
        int q = Math.max(biased, 1) - 1075;
        boolean lopsided = c == HIDDEN_BIT && biased > 1;
        // k = floor(log10(width of the interval)), with log10(2) and log10(4/3) in units of 2^-22.
        int k = (q * 1_262_611 - (lopsided ? 524_031 : 0)) >> 22;
        return layOut(digits(c, q, k, lopsided), k, out, at);
    }

    /**
     * The d for which d 10^k is the shortest decimal in the rounding interval. That interval holds at most one
     * multiple of 10^(k+1), which wins, and else one or both of the multiples of 10^k around the value.
     */
    private static long digits(long c, int q, int k, boolean lopsided) {
        long high = POWERS[2 * (k - LEAST_K)];
        long low = POWERS[2 * (k - LEAST_K) + 1];
        // floor(log2(10^-k)), with log2(10) in units of 2^-19.
        int shift = q + ((-k * 1_741_647) >> 19) + 2;
        // All three are in quarters of 10^k. The ends belong to the interval only where c is even.
        long middle = scale(high, low, (4 * c) << shift);
        long lower = scale(high, low, (4 * c - (lopsided ? 1 : 2)) << shift) + (c & 1);
        long upper = scale(high, low, (4 * c + 2) << shift) - (c & 1);

        // The even one on a tie. Only in a lopsided interval can the nearest lie outside.
        long nearest = (middle + 1 + ((middle >> 2) & 1)) >> 2;
        if (4 * nearest < lower) {
            nearest++;
        }
        // Whether a multiple of ten fits is a coin toss, so a mask chooses in place of a branch.
        long tens = upper / 40 * 10;
        long tensIsOutside = (4 * tens - lower) >> 63;
        return tens + ((nearest - tens) & tensIsOutside);
    }

    /** floor(power × x / 2^127), made odd if anything was cut off, so that comparisons with even numbers are exact. */
    private static long scale(long high, long low, long x) {
        long carried = ((high * x) >>> 1) + Math.multiplyHigh(low, x);
        long whole = Math.multiplyHigh(high, x) + (carried >>> 63);
        return whole | (((carried & Long.MAX_VALUE) + Long.MAX_VALUE) >>> 63);
    }

    private static int layOut(long digits, int k, byte[] out, int at) {
        long padded = digits;
        int exponent = k + 16;
        while (padded < TEN_TO_16) {
            padded *= 10;
            exponent--;
        }
        if (exponent < 0 && exponent >= LEAST_PLAIN_EXPONENT) {
            WORDS.set(out, at, ASCII_ZEROS);
            out[at + 1] = '.';
            return seventeenDigits(padded, out, at + 1 - exponent);
        }
        int end = seventeenDigits(padded, out, at + 1);
        boolean plain = exponent >= 0 && exponent <= GREATEST_PLAIN_EXPONENT;
        int point = at + 1 + (plain ? exponent : 0);
        for (int i = at; i < point; i++) {
            out[i] = out[i + 1];
        }
        out[point] = '.';
        return plain ? Math.max(end, point + 2) : exponent(exponent, out, end == point + 1 ? point : end);
    }

    /** Writes all seventeen digits, and returns the index after the last that is not zero. */
    private static int seventeenDigits(long digits, byte[] out, int at) {
        long firstNine = digits / TEN_TO_8;
        int first = (int) firstNine / (int) TEN_TO_8;
        long middle = eightDigits(firstNine - first * TEN_TO_8);
        long last = eightDigits(digits - firstNine * TEN_TO_8);
        out[at] = (byte) ('0' + first);
        WORDS.set(out, at + 1, middle | ASCII_ZEROS);
        WORDS.set(out, at + 9, last | ASCII_ZEROS);
        return last != 0
                ? at + 17 - (Long.numberOfLeadingZeros(last) >> 3)
                : at + 9 - (Long.numberOfLeadingZeros(middle) >> 3);
    }

    /** One digit per byte, the first in the lowest. Each step divides every lane of the word at once. */
    private static long eightDigits(long number) {
        long firstFour = (number * 109_951_163L) >>> 40;
        long fours = firstFour | (number - 10_000 * firstFour) << 32;
        long hundreds = ((fours * 10_486) >>> 20) & 0x7F_0000_007FL;
        long pairs = hundreds | (fours - 100 * hundreds) << 16;
        long tens = ((pairs * 103) >>> 10) & 0x000F_000F_000F_000FL;
        return tens | (pairs - 10 * tens) << 8;
    }

    private static int exponent(int exponent, byte[] out, int start) {
        int at = start;
        out[at++] = 'e';
        if (exponent < 0) {
            out[at++] = '-';
        }
        int size = Math.abs(exponent);
        if (size >= 100) {
            out[at++] = (byte) ('0' + size / 100);
        }
        if (size >= 10) {
            out[at++] = (byte) ('0' + size / 10 % 10);
        }
        out[at] = (byte) ('0' + size % 10);
        return at + 1;
    }

    private static long[] powers() {
        long[] table = new long[2 * (GREATEST_K - LEAST_K + 1)];
        BigInteger power = BigInteger.ONE;
        for (int k = 0; k >= LEAST_K; k--) {
            store(table, k, power);
            power = power.multiply(BigInteger.TEN);
        }
        // Each division costs under four bits, and a floor of floors is the floor of the whole quotient.
        power = BigInteger.ONE.shiftLeft(POWER_BITS + 4 * GREATEST_K);
        for (int k = 1; k <= GREATEST_K; k++) {
            power = power.divide(BigInteger.TEN);
            store(table, k, power);
        }
        return table;
    }

    private static void store(long[] table, int k, BigInteger power) {
        BigInteger leading = power.shiftRight(power.bitLength() - POWER_BITS).add(BigInteger.ONE);
        table[2 * (k - LEAST_K)] = leading.shiftRight(63).longValue();
        table[2 * (k - LEAST_K) + 1] = leading.longValue() & Long.MAX_VALUE;
    }
}
