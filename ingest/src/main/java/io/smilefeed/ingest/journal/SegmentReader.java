package io.smilefeed.ingest.journal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the records of one segment. A torn last record is dropped with a warning; any other damage is an error. */
public final class SegmentReader implements AutoCloseable {
    private final Path file;
    private final Consumer<String> warnings;
    private final long size;
    private final InputStream in;
    private long position;

    public SegmentReader(Path file, Consumer<String> warnings) throws IOException {
        this.file = file;
        this.warnings = warnings;
        this.size = Files.size(file);
        this.in = new BufferedInputStream(Files.newInputStream(file));
    }

    /** The next record's payload, or null at the end. */
    public byte @Nullable [] next() throws IOException {
        if (position == 0 && !readOpening()) {
            return torn();
        }
        if (position == size) {
            return null;
        }
        if (size - position < Segments.FRAME_BYTES) {
            return torn();
        }
        ByteBuffer frame = ByteBuffer.wrap(in.readNBytes(Segments.FRAME_BYTES));
        int length = frame.getInt();
        if (frame.getInt() != Segments.checksum(length) || length < 0) {
            if (onlyZerosFollow()) { // as a power cut leaves a file that had grown
                return torn();
            }
            throw damaged();
        }
        long end = position + Segments.FRAME_BYTES + length;
        if (end > size) {
            return torn();
        }
        byte[] payload = in.readNBytes(length);
        if (frame.getInt() != Segments.checksum(payload)) {
            if (onlyZerosFollow()) {
                return torn();
            }
            throw damaged();
        }
        position = end;
        return payload;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean readOpening() throws IOException {
        int length = Segments.opening().remaining();
        byte[] opening = in.readNBytes(length);
        int magic = Math.min(opening.length, Segments.MAGIC.length);
        if (!Arrays.equals(opening, 0, magic, Segments.MAGIC, 0, magic)) {
            throw new IOException(file + " is not a journal segment");
        }
        if (opening.length < length) {
            return false;
        }
        int version = ByteBuffer.wrap(opening).getInt(Segments.MAGIC.length);
        if (version != Segments.FORMAT_VERSION) {
            throw new IOException(file + " has journal format " + version + ", and this release reads format "
                    + Segments.FORMAT_VERSION);
        }
        position = length;
        return true;
    }

    private boolean onlyZerosFollow() throws IOException {
        int next;
        do {
            next = in.read();
        } while (next == 0);
        return next < 0;
    }

    private byte @Nullable [] torn() {
        warnings.accept(file + ": the last record, at byte " + position + ", is torn and was dropped");
        position = size;
        return null;
    }

    private IOException damaged() {
        return new IOException(file + " is damaged: the record at byte " + position + " fails its checksum");
    }
}
