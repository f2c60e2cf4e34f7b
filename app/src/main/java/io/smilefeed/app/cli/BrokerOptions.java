package io.smilefeed.app.cli;

import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The broker of a command that, unlike the service, must not wait for ever, as a picocli mixin. */
public final class BrokerOptions {
    public static final Setting<Duration> TIMEOUT = Setting.duration(
            "commands.timeout", "15s", "How long feed, replay, watch and show wait for Kafka to answer.");

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "The Kafka cluster. Default: the kafka.bootstrap.servers setting, or localhost:9092.")
    private @Nullable String servers;

    public boolean isGiven() {
        return servers != null;
    }

    /** Returns once the broker answers. */
    public KafkaClients connect(Settings settings) {
        KafkaClients clients = new KafkaClients(settings, servers);
        int timeoutMs = (int) Math.min(Integer.MAX_VALUE, settings.get(TIMEOUT).toMillis());
        Admin admin = clients.admin();
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(timeoutMs))
                    .clusterId()
                    .get();
            return clients;
        } catch (ExecutionException e) {
            throw failure(clients, e.getCause() instanceof TimeoutException timeout ? timeout : e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandException("interrupted while waiting for Kafka", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Why a first request to Kafka failed, in one line. */
    public static CommandException failure(KafkaClients clients, Exception cause) {
        return new CommandException(
                cause instanceof TimeoutException
                        ? "no Kafka broker answers at " + clients.servers()
                                + "; start one with 'smilefeed run --embedded-broker', or name another with --bootstrap-server"
                        : "Kafka at " + clients.servers() + " refuses the connection: " + clients.explain(cause),
                cause);
    }
}
