package io.smilefeed.app.journal;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.agrona.ExpandableArrayBuffer;

/** Builds a record's payload. Numbers are little-endian, and a text is its length and its UTF-8 bytes. */
final class RecordOutput {
    static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private final Map<String, Integer> keys = new HashMap<>();
    private int length;

    RecordOutput tag(int tag) {
        buffer.putByte(length++, (byte) tag);
        return this;
    }

    RecordOutput int32(int value) {
        buffer.putInt(length, value, ORDER);
        length += Integer.BYTES;
        return this;
    }

    RecordOutput int64(long value) {
        buffer.putLong(length, value, ORDER);
        length += Long.BYTES;
        return this;
    }

    RecordOutput number(double value) {
        return int64(Double.doubleToLongBits(value));
    }

    RecordOutput text(String text) {
        length += buffer.putStringUtf8(length, text, ORDER);
        return this;
    }

    /** A key is its number, counted from the last {@link #forgetKeys}, followed by its text the first time. */
    RecordOutput key(String key) {
        Integer known = keys.get(key);
        if (known != null) {
            return int32(known);
        }
        keys.put(key, keys.size());
        return int32(keys.size() - 1).text(key);
    }

    void forgetKeys() {
        keys.clear();
    }

    int length() {
        return length;
    }

    void clear() {
        length = 0;
    }

    /** The payload so far, which then starts again. */
    byte[] take() {
        byte[] payload = Arrays.copyOf(buffer.byteArray(), length);
        clear();
        return payload;
    }
}
