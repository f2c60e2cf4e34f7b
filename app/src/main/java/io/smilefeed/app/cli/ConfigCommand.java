package io.smilefeed.app.cli;

import io.smilefeed.config.Configuration;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code config} command. */
@Command(
        name = "config",
        description = {
            "Checks the configuration, and prints it as it takes effect.",
            "The output is YAML that --config reads. A comment says where each value that is not a default came from. Secrets are hidden."
        })
final class ConfigCommand implements Callable<Integer> {
    private static final Pattern PLAIN = Pattern.compile("(-?\\w|/)[\\w./+,-]*( [\\w./+,-]+)*");

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        Map<String, Settings.Given> given =
                new LinkedHashMap<>(options.load().everything().given());
        PrintStream out = StandardOutput.buffered();
        given.remove("formatVersion");
        out.println("formatVersion: " + Configuration.FORMAT_VERSION);
        for (Setting<?> setting : SettingsCommand.sorted()) {
            Settings.Given value = given.remove(setting.name());
            if (value != null) {
                out.println(line(value));
            } else if (!setting.isFamily()) {
                out.println(setting.name() + ": " + scalar(setting.defaultText()));
            }
        }
        given.values().forEach(value -> out.println(line(value)));
        out.flush();
        return ExitStatus.DONE;
    }

    /** A hidden value is a comment, so that it is not read back as the secret itself. */
    private static String line(Settings.Given value) {
        return (value.shown().equals(value.text()) ? "" : "# ") + scalar(value.name()) + ": " + scalar(value.shown())
                + "  # " + Terminal.printable(value.origin());
    }

    private static String scalar(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : '"'
                        + Terminal.printable(
                                text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n"))
                        + '"';
    }
}
