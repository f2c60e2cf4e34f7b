package io.smilefeed.ingest.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * The layout of a journal. It is a folder of segments named {@code 00000001.journal} and so on. A segment is the eight
 * bytes {@code SMILEJNL}, the format version, and then records. A record is its length, the CRC-32C of that length, the
 * CRC-32C of its payload, and the payload. Integers are four bytes, big-endian.
 */
public final class Segments {
    public static final int FORMAT_VERSION = 1;

    static final byte[] MAGIC = "SMILEJNL".getBytes(StandardCharsets.US_ASCII);
    static final int FRAME_BYTES = 3 * Integer.BYTES;

    private static final Pattern NAME = Pattern.compile("(\\d{8,18})\\.journal");

    private Segments() {}

    /** Whether a path is a segment, by its first bytes, or a folder that holds some. */
    public static boolean isJournal(Path path) {
        try {
            if (!Files.isRegularFile(path)) {
                return Files.isDirectory(path) && !in(path).isEmpty();
            }
            try (InputStream in = Files.newInputStream(path)) {
                return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
            }
        } catch (IOException e) {
            return false;
        }
    }

    /** The segments of a folder, oldest first. */
    public static List<Path> in(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> number(file) >= 0)
                    .sorted(Comparator.comparingLong(Segments::number))
                    .toList();
        }
    }

    static Path path(Path folder, long number) {
        return folder.resolve(String.format(Locale.ROOT, "%08d.journal", number));
    }

    static long number(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        return name.matches() ? Long.parseLong(name.group(1)) : -1;
    }

    static ByteBuffer opening() {
        return ByteBuffer.allocate(MAGIC.length + Integer.BYTES)
                .put(MAGIC)
                .putInt(FORMAT_VERSION)
                .flip();
    }

    static ByteBuffer frame(byte[] payload) {
        return ByteBuffer.allocate(FRAME_BYTES + payload.length)
                .putInt(payload.length)
                .putInt(checksum(payload.length))
                .putInt(checksum(payload))
                .put(payload)
                .flip();
    }

    /** The length has its own checksum, so that a damaged one is never taken for a record cut short by a crash. */
    static int checksum(int length) {
        return checksum(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    }

    static int checksum(byte[] payload) {
        CRC32C crc = new CRC32C();
        crc.update(payload);
        return (int) crc.getValue();
    }
}
