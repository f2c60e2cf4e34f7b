package io.smilefeed.app.print;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Prints slices as JSON Lines, in the bytes that the service would publish. */
public final class JsonLines implements SliceSink {
    /** The status of the line that stands for a null record. No slice has it. */
    public static final String REMOVED = "removed";

    private final PrintStream out;
    private final Map<String, SliceEncoder> encoders = new HashMap<>();

    public JsonLines(PrintStream out) {
        this.out = out;
    }

    @Override
    public void publish(Envelope envelope, String key, @Nullable SliceBuffer slice) {
        SliceEncoder encoder = encoders.computeIfAbsent(envelope.market(), market -> SliceFormat.JSON.newEncoder());
        if (slice == null) {
            encoder.forget(key);
            out.print(removal(envelope.market(), key, cycle(envelope)));
        } else {
            DirectBuffer json = encoder.encode(envelope, slice);
            out.write(json.byteArray(), 0, json.capacity());
        }
        out.write('\n');
    }

    /** The line for a slice that has ceased to exist, from a reader that does not know in which cycle. */
    public static String removal(String market, String key) {
        return removal(market, key, "");
    }

    private static String removal(String market, String key, String cycle) {
        return """
                {"market":%s,"surface":%s,"slice":%s,%s"status":"%s","notes":[],"values":{},"table":{}}""".formatted(
                        quoted(market), quoted(Selection.surface(key)), quoted(Selection.name(key)), cycle, REMOVED);
    }

    private static String cycle(Envelope envelope) {
        return """
                "asOf":"%s","lane":"%s","version":%s,"remaining":%s,""".formatted(envelope.asOf(), envelope.lane().label(), envelope.version(), envelope.remaining());
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
