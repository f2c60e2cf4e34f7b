package io.smilefeed.app.cli;

import io.smilefeed.app.journal.JournalSettings;
import io.smilefeed.app.service.ServiceSettings;
import io.smilefeed.app.web.WebSettings;
import io.smilefeed.calibrators.Models;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Setting;
import io.smilefeed.ingest.validation.QuoteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every command takes, as a picocli mixin. */
public final class ConfigOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A YAML file of settings and markets.")
    private @Nullable Path file;

    @Option(names = "--set", paramLabel = "key=value", description = "Overrides one setting. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    /** Every setting that the product reads. */
    public static List<Setting<?>> known() {
        return Stream.of(
                        Models.settings(),
                        List.<Setting<?>>of(BrokerOptions.TIMEOUT),
                        QuoteSettings.ALL,
                        ServiceSettings.ALL,
                        JournalSettings.ALL,
                        WebSettings.ALL)
                .flatMap(List::stream)
                .toList();
    }

    public Configuration load() {
        return Configuration.load(file, assignments, known());
    }
}
