package io.smilefeed.ingest.validation;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded damage to bytes, for fuzzing parsers. */
public final class Damage {
    private static final byte[] LIKELY = "0123456789/.,;-+eE \t\n\"'{}[]:%#YMDT\\".getBytes(StandardCharsets.US_ASCII);

    private Damage() {}

    /** Each edit drops, inserts, replaces or repeats a few bytes. */
    public static byte[] to(byte[] bytes, int edits, SplittableRandom random) {
        if (edits == 0) {
            return bytes;
        }
        int at = random.nextInt(bytes.length + 1);
        int length = Math.min(random.nextInt(4), bytes.length - at);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, at);
        switch (random.nextInt(4)) {
            case 0 -> out.write(LIKELY[random.nextInt(LIKELY.length)]);
            case 1 -> out.write(random.nextInt(256));
            case 2 -> IntStream.range(0, 1 << random.nextInt(8)).forEach(copy -> out.write(bytes, at, length));
            default -> {}
        }
        out.write(bytes, at + length, bytes.length - at - length);
        return to(out.toByteArray(), edits - 1, random);
    }
}
