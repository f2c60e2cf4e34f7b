package io.smilefeed.app.cli;

import io.smilefeed.config.Nearest;
import io.smilefeed.config.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code settings} command. */
@Command(
        name = "settings",
        description = {
            "Lists every setting with its default and what it does.",
            "Give one in a --config file or with --set. Under markets.NAME. it holds for that market only."
        })
final class SettingsCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "WORD",
            description = "Only the settings whose name or description has this.")
    private String word = "";

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    static List<Setting<?>> sorted() {
        Map<String, Setting<?>> byName = new TreeMap<>();
        ConfigOptions.known().forEach(setting -> byName.putIfAbsent(setting.name(), setting));
        return List.copyOf(byName.values());
    }

    @Override
    public Integer call() {
        options.load();
        String wanted = word.toLowerCase(Locale.ROOT);
        List<Setting<?>> found = sorted().stream()
                .filter(setting -> (setting.name() + " " + setting.description())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .toList();
        if (found.isEmpty()) {
            throw new CommandException("no setting mentions '" + word + "'; the nearest is "
                    + Nearest.to(word, sorted().stream().map(Setting::name).toList()));
        }
        for (Setting<?> setting : found) {
            String defaultText = setting.defaultText().isEmpty() ? "" : " = " + setting.defaultText();
            System.out.println(
                    setting.name() + (setting.isFamily() ? "*" : defaultText) + "\n    " + setting.description());
        }
        return ExitStatus.DONE;
    }
}
