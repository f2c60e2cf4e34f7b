package io.smilefeed.app.offline;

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
final class JsonLines implements SliceSink {
    /** The status of the line that stands for a null record. No slice has it. */
    static final String REMOVED = "removed";

    private final PrintStream out;
    private final Map<String, SliceEncoder> encoders = new HashMap<>();

    JsonLines(PrintStream out) {
        this.out = out;
    }

    @Override
    public void publish(Envelope envelope, String key, @Nullable SliceBuffer slice) {
        SliceEncoder encoder = encoders.computeIfAbsent(envelope.market(), market -> SliceFormat.JSON.newEncoder());
        if (slice == null) {
            encoder.forget(key);
            out.print(removal(envelope, key));
        } else {
            DirectBuffer json = encoder.encode(envelope, slice);
            out.write(json.byteArray(), 0, json.capacity());
        }
        out.write('\n');
    }

    private static String removal(Envelope envelope, String key) {
        int slash = key.lastIndexOf('/');
        return "{\"market\":" + quoted(envelope.market()) + ",\"surface\":" + quoted(key.substring(0, slash))
                + ",\"slice\":"
                + quoted(key.substring(slash + 1)) + ",\"asOf\":\"" + envelope.asOf() + "\",\"lane\":"
                + quoted(envelope.lane().label())
                + ",\"version\":" + envelope.version() + ",\"remaining\":" + envelope.remaining() + ",\"status\":"
                + quoted(REMOVED)
                + ",\"notes\":[],\"values\":{},\"table\":{}}";
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
