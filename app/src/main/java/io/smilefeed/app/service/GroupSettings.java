package io.smilefeed.app.service;

import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;

/** The properties of the consumer through which instances share markets. */
final class GroupSettings {
    private GroupSettings() {}

    /** A lasting instance, one with a state directory, keeps its place in the group over a restart. */
    static Map<String, Object> of(KafkaClients kafka, Configuration configuration, String instance, boolean lasting) {
        Map<String, Object> defaults = new HashMap<>();
        defaults.put("client.id", instance);
        defaults.put("group.id", "smilefeed");
        defaults.put("isolation.level", "read_committed");
        defaults.put("allow.auto.create.topics", false);
        // A poll that takes a whole fetch has already asked for the next, so the broker works while the book does.
        defaults.put("max.poll.records", 40_000);
        defaults.put("fetch.max.bytes", 4 << 20);
        defaults.put("receive.buffer.bytes", -1);
        if (lasting) {
            // A member that comes back under its old name gets its old markets, whatever it now subscribes to.
            List<String> markets =
                    configuration.markets().stream().map(Market::name).toList();
            defaults.put("group.instance.id", instance + "-" + Integer.toHexString(markets.hashCode()));
        }
        Object protocol = kafka.consumerProperties(Map.of()).getOrDefault("group.protocol", "classic");
        if (protocol.toString().equalsIgnoreCase("classic")) {
            // The default assignor would give every one-partition topic to the same instance.
            defaults.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
            defaults.put("session.timeout.ms", 6_000); // the least that a broker allows by default
            defaults.put("heartbeat.interval.ms", 500);
        }
        Map<String, Object> properties = kafka.consumerProperties(defaults);
        // A committed offset means that the rejections before it are reported; reading always starts where we say.
        properties.put("enable.auto.commit", false);
        properties.put("auto.offset.reset", "none");
        return properties;
    }

    /** How long the group waits for a silent member. In the newer protocol the broker says, and this is its default. */
    static Duration sessionTimeout(Map<String, Object> properties) {
        return Duration.ofMillis(Long.parseLong(
                properties.getOrDefault("session.timeout.ms", 45_000).toString().strip()));
    }
}
