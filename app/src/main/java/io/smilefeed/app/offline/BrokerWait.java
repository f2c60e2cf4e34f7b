package io.smilefeed.app.offline;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.errors.TimeoutException;

/** How long a command that runs once waits for Kafka. Unlike the service, it must not wait for ever. */
public final class BrokerWait {
    public static final Setting<Duration> PATIENCE = Setting.duration(
            "commands.timeout", "15s", "How long feed, replay, watch and show wait for Kafka to answer.");

    private BrokerWait() {}

    /** Waits until the broker answers, and returns how long later requests may take. */
    static Duration require(KafkaClients clients, Settings settings) {
        Duration patience = settings.get(PATIENCE);
        Admin admin = clients.admin();
        try {
            admin.describeCluster(new DescribeClusterOptions()
                            .timeoutMs((int) Math.min(Integer.MAX_VALUE, patience.toMillis())))
                    .clusterId()
                    .get();
            return patience;
        } catch (ExecutionException e) {
            throw new CommandException(
                    e.getCause() instanceof TimeoutException
                            ? "no Kafka broker answers at " + clients.servers()
                                    + "; start one with 'smilefeed broker', or name another with --bootstrap-server"
                            : "Kafka at " + clients.servers() + " refuses the connection: " + clients.explain(e),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandException("interrupted while waiting for Kafka", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
