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
        return raw(source, source.length);
    }

    JsonBytes raw(byte[] source, int count) {
        reserve(count);
        System.arraycopy(source, 0, bytes, length, count);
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

    JsonBytes number(double number) {
        if (!Double.isFinite(number)) {
            return raw(NULL);
        }
        reserve(ShortestDecimal.ROOM);
        length = ShortestDecimal.write(number, bytes, length);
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
        raw('"');
        int from = 0;
        for (int i = 0; i < size; i++) {
            char next = text.charAt(i);
            if (next < ' ' || next == '"' || next == '\\') {
                length = Utf8.write(text, from, i, bytes, length);
                escape(next);
                from = i + 1;
            }
        }
        length = Utf8.write(text, from, size, bytes, length);
        return raw('"');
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
