package io.smilefeed.app.view;

import io.smilefeed.app.cli.CommandException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;

/** What the process prints while this is open. */
final class Printed implements AutoCloseable {
    private final PrintStream realOut = System.out;
    private final PrintStream realErr = System.err;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    Printed() {
        failWhen(text -> false);
        System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
    }

    /** Makes standard output break, as a full disk would, once what it has taken passes a test. */
    void failWhen(Predicate<String> test) {
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8) {
            @Override
            public void flush() {
                if (test.test(out())) {
                    throw new CommandException("the output is full");
                }
            }
        });
    }

    String out() {
        return out.toString(StandardCharsets.UTF_8);
    }

    String err() {
        return err.toString(StandardCharsets.UTF_8);
    }

    void await(String text) throws InterruptedException {
        while (!out().contains(text)) {
            Thread.sleep(10);
        }
    }

    @Override
    public void close() {
        System.setOut(realOut);
        System.setErr(realErr);
    }
}
