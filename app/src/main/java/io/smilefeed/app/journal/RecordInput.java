package io.smilefeed.app.journal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads what {@link RecordOutput} wrote. A payload that ends early, or makes no sense, throws a RuntimeException. */
final class RecordInput {
    private final ByteBuffer bytes;

    RecordInput(byte[] payload) {
        bytes = ByteBuffer.wrap(payload).order(RecordOutput.ORDER);
    }

    boolean hasMore() {
        return bytes.hasRemaining();
    }

    int tag() {
        return bytes.get();
    }

    int int32() {
        return bytes.getInt();
    }

    long int64() {
        return bytes.getLong();
    }

    double number() {
        return bytes.getDouble();
    }

    String text() {
        int length = int32();
        String text = new String(bytes.array(), bytes.position(), length, StandardCharsets.UTF_8);
        bytes.position(bytes.position() + length);
        return text;
    }

    /** A key, by the list of those seen since the last checkpoint, to which a new one is added. */
    String key(List<String> seen) {
        int number = int32();
        if (number == seen.size()) {
            seen.add(text());
        }
        return seen.get(number);
    }
}
