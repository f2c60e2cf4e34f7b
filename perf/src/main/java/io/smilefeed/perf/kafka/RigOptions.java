package io.smilefeed.perf.kafka;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of every command that runs the service through Kafka. */
public final class RigOptions {
    @Option(names = "--set", paramLabel = "key=value", description = "A setting of the service; a peer ignores it.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public List<String> settings() {
        return settings;
    }
}
