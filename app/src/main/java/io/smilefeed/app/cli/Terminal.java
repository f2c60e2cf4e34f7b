package io.smilefeed.app.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a person at a terminal from a program at the end of a pipe. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Terminal() {}

    /** Whether standard output is a terminal. */
    public static boolean isOutput() {
        return isTerminal(1);
    }

    /** Whether standard error is a terminal. */
    public static boolean isError() {
        return isTerminal(2);
    }

    /** Writes remarks to standard error. */
    public static void say(List<String> lines) {
        lines.forEach(line -> System.err.println(printable(line)));
    }

    /** As {@link #say(List)}, for one remark. */
    public static void say(String line) {
        say(List.of(line));
    }

    /** A user's text with no character that a terminal would act on. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    private static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return hasConsole();
        }
    }

    /** From JDK 22 to 24 there is a console even in a pipe, and a method that JDK 17 lacks tells which. */
    @SuppressWarnings("SystemConsoleNull") // it is null on the other JDKs
    private static boolean hasConsole() {
        try {
            Object console = System.console();
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }
}
