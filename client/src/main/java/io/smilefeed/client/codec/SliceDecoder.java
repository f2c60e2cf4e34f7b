package io.smilefeed.client.codec;

import io.smilefeed.core.Column;
import io.smilefeed.core.SliceMessage;
import java.time.DateTimeException;

/** Reads a slice in either format. Any thread may call it, and it needs no JVM flag. */
public final class SliceDecoder {
    private SliceDecoder() {}

    /** Decodes one whole message, or throws an {@link IllegalArgumentException} that says what is wrong with it. */
    public static SliceMessage decode(byte[] bytes) {
        try {
            return checked(SbeDecoder.recognises(bytes) ? SbeDecoder.decode(bytes) : JsonDecoder.decode(bytes));
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("Not a slice: " + e.getMessage(), e);
        }
    }

    private static SliceMessage checked(SliceMessage message) {
        for (Column column : message.slice().table()) {
            if (column.size() != message.slice().rows()) {
                throw new IllegalArgumentException("the column " + column.name() + " differs in length from the first");
            }
        }
        for (Column value : message.slice().values()) {
            if (value.size() != 1) {
                throw new IllegalArgumentException("the value " + value.name() + " is not a scalar");
            }
        }
        return message;
    }
}
