package io.smilefeed.app.broker;

import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.config.Setting;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code broker} command. */
@Command(
        name = "broker",
        description = {
            "Runs a single-node Kafka broker on loopback, until Ctrl-C.",
            "It prints a line that starts with 'ready' once it serves. --set broker.NAME=VALUE sets a broker property."
        })
public final class BrokerCommand implements Callable<Integer> {
    public static final Setting<String> PROPERTIES = Setting.family("broker.", "Any property of the embedded broker.");

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Option(names = "--port", paramLabel = "N", description = "The port; 0 picks a free one. Default: 9092.")
    private int port = 9092;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Keeps the topics here. Default: a temporary directory, deleted at exit.")
    private @Nullable Path directory;

    @Override
    public Integer call() throws InterruptedException {
        Map<String, String> properties = options.load().settings().family(PROPERTIES);
        try (StopSignal stop = new StopSignal();
                EmbeddedBroker broker = EmbeddedBroker.start(port, directory, properties)) {
            System.out.println("ready " + broker.bootstrapServers());
            stop.await();
        }
        return 0;
    }
}
