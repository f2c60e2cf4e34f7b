package io.smilefeed.app.cli;

import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.SliceMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** What one command printed and returned, when it was run in this JVM. */
public record CommandRun(int status, String out, String err) {
    public static CommandRun of(Object... args) {
        return withInput("", args);
    }

    /** Runs a command on this standard input. An argument that is a list stands for its items. */
    public static CommandRun withInput(String input, Object... args) {
        InputStream oldIn = System.in;
        PrintStream oldOut = System.out;
        PrintStream oldErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
            System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
            System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
            int status = Main.run(Stream.of(args)
                    .flatMap(arg -> arg instanceof List<?> items ? items.stream() : Stream.of(arg))
                    .map(String::valueOf)
                    .toArray(String[]::new));
            return new CommandRun(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setIn(oldIn);
            System.setOut(oldOut);
            System.setErr(oldErr);
        }
    }

    /** The slices on standard output, every line of which must be one. */
    public List<SliceMessage> slices() {
        return out.lines()
                .map(line -> SliceDecoder.decode(line.getBytes(StandardCharsets.UTF_8)))
                .toList();
    }
}
