package io.smilefeed.ingest.kafka;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Topics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and checks those that are not. */
public final class TopicSetup {
    public static final Setting<String> PROPERTIES =
            Setting.family("topics.", "Any property of the topics that are created, or topics.replication.factor.");

    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final String REPLICATION = "replication.factor";
    private static final String POLICY = "cleanup.policy";
    private static final String COMPACT = "compact";

    /** The open segment is never compacted, and a restart reads all of it, so segments are small. */
    private static final Map<String, String> COMPACTED = Map.of(POLICY, COMPACT, "segment.bytes", "33554432");

    /** Ten seconds in all, for a broker to hear of a topic that the controller has made. */
    private static final int LEADER_ATTEMPTS = 500;

    private static final long LEADER_STEP_NS = 20_000_000;

    private TopicSetup() {}

    /** The four topics of a market. */
    public static List<String> topicsOf(String market) {
        return List.of(
                Topics.quotes(market),
                Topics.of(Channel.SURFACES, market),
                Topics.of(Channel.SENSITIVITIES, market),
                Topics.state(market));
    }

    /**
     * Makes sure that these markets' topics and the shared ones exist and can be written to.
     *
     * @throws KafkaException if the broker does not answer, or refuses
     * @throws ConfigurationException if a market's topic has more than one partition
     */
    public static void ensure(Admin admin, Settings settings, Collection<String> markets) {
        List<String> ordered =
                markets.stream().flatMap(market -> topicsOf(market).stream()).toList();
        List<String> all = new ArrayList<>(ordered);
        all.addAll(List.of(Topics.REJECTS, Topics.HEARTBEATS));
        List<NewTopic> missing = new ArrayList<>();
        List<String> found = new ArrayList<>();
        admin.describeTopics(all).topicNameValues().forEach((topic, description) -> {
            try {
                TopicDescription known = await(description);
                if (!topic.equals(Topics.REJECTS) && !topic.equals(Topics.HEARTBEATS)) {
                    found.add(requireOnePartition(known));
                }
            } catch (UnknownTopicOrPartitionException e) {
                missing.add(newTopic(topic, settings));
            }
        });
        admin.createTopics(missing).values().forEach((topic, creation) -> {
            try {
                await(creation);
            } catch (TopicExistsException e) {
                LOG.debug("{} has just been created by another", topic);
            }
        });
        awaitLeaders(admin, all);
        try {
            requireCompaction(admin, found);
        } catch (AuthorizationException e) {
            LOG.warn("Cannot make sure that the topics are compacted: {}", e.getMessage());
        }
    }

    /** The result of an admin call, or its own exception. The client's timeouts bound the wait. */
    public static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }

    /**
     * A topic is announced a moment before its leader serves it. In that moment the leader can refuse a producer's first
     * batch and take its second, after which it refuses the first for ever as out of order.
     */
    private static void awaitLeaders(Admin admin, List<String> topics) {
        Map<TopicPartition, OffsetSpec> ends = topics.stream()
                .collect(Collectors.toMap(topic -> new TopicPartition(topic, 0), topic -> OffsetSpec.latest()));
        for (int attempt = 1; ; attempt++) {
            try {
                await(admin.listOffsets(ends).all());
                return;
            } catch (UnknownTopicOrPartitionException e) {
                if (attempt == LEADER_ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(LEADER_STEP_NS);
            }
        }
    }

    private static String requireOnePartition(TopicDescription topic) {
        if (topic.partitions().size() != 1) {
            throw new ConfigurationException(
                    "The topic " + topic.name() + " has " + topic.partitions().size()
                            + " partitions, and must have one: a version is an offset. Delete it, and it is created anew.");
        }
        return topic.name();
    }

    private static NewTopic newTopic(String topic, Settings settings) {
        Map<String, String> properties = new HashMap<>(topic.equals(Topics.REJECTS) ? Map.of() : COMPACTED);
        if (topic.equals(Topics.HEARTBEATS)) {
            properties.put("segment.bytes", "1048576");
        }
        properties.putAll(settings.family(PROPERTIES));
        Optional<String> replicas = Optional.ofNullable(properties.remove(REPLICATION));
        if (!replicas.orElse("1").matches("[1-9]\\d?")) {
            throw new ConfigurationException(PROPERTIES.name() + REPLICATION + " must be a number of brokers");
        }
        return new NewTopic(topic, Optional.of(1), replicas.map(Short::valueOf)).configs(properties);
    }

    /** A topic that a producer's first record made has the broker's default policy, which deletes standing quotes. */
    private static void requireCompaction(Admin admin, List<String> topics) {
        List<ConfigResource> resources = topics.stream()
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        Map<ConfigResource, Config> configs =
                await(admin.describeConfigs(resources).all());
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        configs.forEach((topic, config) -> {
            ConfigEntry policy = config.get(POLICY);
            if (policy == null || COMPACT.equals(policy.value())) {
                return;
            }
            if (policy.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
                LOG.warn("{} has {}={}: what its retention deletes is lost", topic.name(), POLICY, policy.value());
            } else {
                changes.put(topic, compaction(config));
            }
        });
        await(admin.incrementalAlterConfigs(changes).all());
    }

    private static List<AlterConfigOp> compaction(Config config) {
        return COMPACTED.entrySet().stream()
                .filter(property -> config.get(property.getKey()) == null
                        || config.get(property.getKey()).source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .map(property -> new ConfigEntry(property.getKey(), property.getValue()))
                .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
                .toList();
    }
}
