package io.smilefeed.app.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output in UTF-8 that ends the command when it cannot be written. Java's own would go on in silence. */
public final class StandardOutput extends OutputStream {
    private static final int BUFFER_BYTES = 1 << 16;

    /** The reader of a pipe has gone. */
    static final class ClosedException extends RuntimeException {
        ClosedException(IOException cause) {
            super(cause);
        }
    }

    private final OutputStream descriptor = new FileOutputStream(FileDescriptor.out);

    private StandardOutput() {}

    static void install() {
        System.setOut(new PrintStream(new BufferedOutputStream(new StandardOutput()), true, StandardCharsets.UTF_8));
    }

    /** A stream for many lines, which reaches {@code System.out} in large blocks. Flush it at the end. */
    public static PrintStream buffered() {
        return new PrintStream(new BufferedOutputStream(System.out, BUFFER_BYTES), false, StandardCharsets.UTF_8);
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        try {
            descriptor.write(bytes, from, length);
        } catch (IOException e) {
            // The message is in the user's language, so a pipe is also known by what it is not.
            if (Files.isRegularFile(Path.of("/dev/stdout"))
                    || String.valueOf(e.getMessage()).contains("space")) {
                throw new CommandException("the output cannot be written: " + e.getMessage(), e);
            }
            throw new ClosedException(e);
        }
    }
}
