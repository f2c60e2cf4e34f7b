package io.smilefeed.client.codec;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing run of UTF-8 JSON that is reused from one message to the next. Owned by one thread. */
final class JsonBytes {
    private static final byte[] NULL = ascii("null");
    private static final byte[] TRUE = ascii("true");
    private static final byte[] FALSE = ascii("false");
    private static final byte[] CONTROL_ESCAPE = ascii("\\u00");
    private static final int LONGEST_ESCAPE = 6;
    private static final int LONGEST_INTEGER = 20;

    private byte[] bytes = new byte[1024];
    private int length;

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** The live array, which is replaced when it grows. */
    byte[] array() {
        return bytes;
    }

    int length() {
        return length;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }

    JsonBytes clear() {
        length = 0;
        return this;
    }

    JsonBytes raw(char symbol) {
        reserve(1);
        bytes[length++] = (byte) symbol;
        return this;
    }

    JsonBytes raw(byte[] source) {
        return raw(source, 0, source.length);
    }

    JsonBytes raw(byte[] source, int from, int count) {
        reserve(count);
        System.arraycopy(source, from, bytes, length, count);
        length += count;
        return this;
    }

    /** Ends a list whose every item was followed by a comma. */
    JsonBytes close(char bracket) {
        if (bytes[length - 1] == ',') {
            length--;
        }
        return raw(bracket);
    }

    JsonBytes flag(boolean flag) {
        return raw(flag ? TRUE : FALSE);
    }

    /** Writes the first numbers of an array, each with a comma. */
    JsonBytes numbers(double[] numbers, int count) {
        reserve(count * ShortestDecimal.ROOM);
        byte[] out = bytes;
        int at = length;
        for (int i = 0; i < count; i++) {
            if (Double.isFinite(numbers[i])) {
                at = ShortestDecimal.write(numbers[i], out, at);
            } else {
                System.arraycopy(NULL, 0, out, at, NULL.length);
                at += NULL.length;
            }
            out[at++] = ',';
        }
        length = at;
        return this;
    }

    JsonBytes integer(long number) {
        reserve(LONGEST_INTEGER);
        if (number < 0) {
            bytes[length++] = '-';
        }
        for (long rest = number / 10; rest != 0; rest /= 10) {
            length++;
        }
        int at = length++;
        long rest = number;
        do {
            bytes[at--] = (byte) ('0' + Math.abs(rest % 10));
            rest /= 10;
        } while (rest != 0);
        return this;
    }

    JsonBytes text(CharSequence text) {
        int size = text.length();
        reserve(LONGEST_ESCAPE * size + 2);
        byte[] out = bytes;
        int at = length;
        out[at++] = '"';
        int plain = 0;
        while (plain < size && isPlain(text.charAt(plain))) {
            out[at + plain] = (byte) text.charAt(plain);
            plain++;
        }
        length = at + plain;
        if (plain < size) {
            anyText(text, plain);
        }
        return raw('"');
    }

    private static boolean isPlain(char next) {
        return next < 0x80 && !needsEscape(next);
    }

    private static boolean needsEscape(char next) {
        return next < ' ' || next == '"' || next == '\\';
    }

    private void anyText(CharSequence text, int start) {
        int from = start;
        for (int i = start; i < text.length(); i++) {
            if (needsEscape(text.charAt(i))) {
                length = Utf8.write(text, from, i, bytes, length);
                escape(text.charAt(i));
                from = i + 1;
            }
        }
        length = Utf8.write(text, from, text.length(), bytes, length);
    }

    private void escape(char special) {
        if (special < ' ') {
            raw(CONTROL_ESCAPE).raw(Character.forDigit(special >> 4, 16)).raw(Character.forDigit(special & 15, 16));
        } else {
            raw('\\').raw(special);
        }
    }

    private void reserve(int count) {
        if (count > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + count));
        }
    }
}
