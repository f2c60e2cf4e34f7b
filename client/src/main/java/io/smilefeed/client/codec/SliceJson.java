package io.smilefeed.client.codec;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.slice.SliceBuffer;
import java.nio.charset.StandardCharsets;

/** The JSON form of a decoded slice, for use off the hot path. */
public final class SliceJson {
    private SliceJson() {}

    /** The same text that the service publishes, on one line. */
    public static String of(SliceMessage message) {
        SliceBuffer slice = SliceBuffer.of(message.slice());
        JsonWriter writer = new JsonWriter();
        writer.heading(message.market(), message.asOf(), message.lane(), slice);
        writer.body(message.version(), message.remaining(), slice);
        return new String(writer.out.array(), 0, writer.out.length(), StandardCharsets.UTF_8);
    }
}
