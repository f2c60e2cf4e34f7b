package io.smilefeed.perf.kafka;

import io.smilefeed.config.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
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

    /** Runs a command that has these options, and exits. A wrong setting is one line. */
    public static void run(Object command, String[] args) {
        System.exit(new CommandLine(command)
                .setExecutionExceptionHandler((error, line, parsed) -> {
                    if (!(error instanceof ConfigurationException)) {
                        throw error;
                    }
                    System.err.println(line.getCommandName() + ": " + error.getMessage());
                    return 2;
                })
                .execute(args));
    }

    public List<String> settings() {
        return settings;
    }
}
