package io.smilefeed.app.journal;

import io.smilefeed.calibrators.simd.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * The first record of each segment: what a replay needs beside the ticks.
 *
 * @param platform what the last bits of a result may depend on
 * @param assignments the markets and the models' settings, as {@code key=value}; never Kafka's, which may be secret
 */
record Preamble(String platform, List<String> assignments) {
    static String thisPlatform() {
        return "Java " + Runtime.version().feature() + " on " + System.getProperty("os.arch") + " with "
                + (Kernels.vectorized() ? "vector" : "scalar") + " kernels";
    }

    static Preamble read(byte[] payload) {
        RecordInput in = new RecordInput(payload);
        String platform = in.text();
        List<String> assignments = new ArrayList<>();
        while (in.hasMore()) {
            assignments.add(in.text());
        }
        return new Preamble(platform, assignments);
    }

    byte[] toBytes() {
        RecordOutput out = new RecordOutput().text(platform);
        assignments.forEach(out::text);
        return out.take();
    }
}
