package io.smilefeed.app.service;

import io.smilefeed.app.broker.BrokerCommand;
import io.smilefeed.app.broker.EmbeddedBroker;
import io.smilefeed.app.broker.StopSignal;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.web.WebServer;
import io.smilefeed.config.Configuration;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code run} command. */
@Command(
        name = "run",
        description = {
            "Runs the service: quotes in from Kafka, surfaces and sensitivities out, until Ctrl-C.",
            "It creates missing topics, waits for a broker that is down, and prints a line that starts with 'ready' once"
                    + " it has caught up. Instances on the same cluster share the markets between them."
        })
public final class RunCommand implements Callable<Integer> {
    private static final Duration STARTING_STEP = Duration.ofMillis(20);
    private static final Duration RUNNING_STEP = Duration.ofMillis(500);
    private static final int USUAL_PORT = 9092;

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "The Kafka cluster. Default: the kafka.bootstrap.servers setting, or localhost:9092.")
    private @Nullable String servers;

    @Option(
            names = "--embedded-broker",
            description = "Runs a broker in this process, on port 9092 or else a free one. Its topics are kept in the"
                    + " state directory if there is one.")
    private boolean embedded;

    @Option(names = "--broker-port", paramLabel = "N", description = "The embedded broker's port; 0 picks a free one.")
    private @Nullable Integer brokerPort;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "Keeps the quote books for a quick restart, and the latest slices for readers on this host."
                    + " Default: none.")
    private @Nullable Path stateDirectory;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The port of the page, /metrics, /health and /ready; 0 picks a free one. Default: 8080.")
    private @Nullable Integer httpPort;

    @Override
    public Integer call() throws InterruptedException {
        if (embedded && servers != null) {
            throw new CommandException("Give --bootstrap-server or --embedded-broker, not both");
        }
        if (!embedded && brokerPort != null) {
            throw new CommandException("--broker-port needs --embedded-broker");
        }
        Configuration configuration = options.load();
        try (StopSignal stop = new StopSignal();
                EmbeddedBroker broker = embedded ? startBroker(configuration) : null;
                Monitor monitor = new Monitor()) {
            String cluster = new KafkaClients(
                            configuration.settings(), broker == null ? servers : broker.bootstrapServers())
                    .servers();
            try (Service service = Service.start(configuration, cluster, stateDirectory, monitor);
                    WebServer web = WebServer.start(configuration.settings(), httpPort, monitor)) {
                monitor.follow(service::status);
                while (!service.awaitReady(Duration.ZERO)) {
                    if (stop.await(STARTING_STEP)) {
                        return ExitStatus.DONE;
                    }
                }
                System.out.println("ready " + web.address() + " kafka " + cluster);
                while (!stop.await(RUNNING_STEP)) {
                    service.requireHealthy();
                }
            }
        }
        return ExitStatus.DONE;
    }

    private EmbeddedBroker startBroker(Configuration configuration) {
        return EmbeddedBroker.start(
                Objects.requireNonNullElseGet(brokerPort, () -> EmbeddedBroker.isFree(USUAL_PORT) ? USUAL_PORT : 0),
                stateDirectory == null ? null : stateDirectory.resolve("broker"),
                configuration.settings().family(BrokerCommand.PROPERTIES));
    }
}
