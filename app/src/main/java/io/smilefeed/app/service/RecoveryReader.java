package io.smilefeed.app.service;

import static io.smilefeed.ingest.kafka.TopicSetup.await;

import io.smilefeed.config.Market;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.SavedQuote;
import io.smilefeed.ingest.kafka.TopicSetup;
import io.smilefeed.publishers.store.StateDirectory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;

/** Reads what is needed to take markets on. It waits for the broker, so it runs on the caretaker's thread. */
final class RecoveryReader {
    private static final Duration POLL = Duration.ofMillis(50);

    /** Longer than a dead instance's transaction can hold a reader back. */
    private static final long STALL_NS = TimeUnit.SECONDS.toNanos(30);

    private final Pipeline pipeline;
    private final KafkaClients kafka;
    private final Admin admin;
    private final String group;

    RecoveryReader(Pipeline pipeline, KafkaClients kafka, Admin admin, String group) {
        this.pipeline = pipeline;
        this.kafka = kafka;
        this.admin = admin;
        this.group = group;
    }

    static TopicPartition partition(String topic) {
        return new TopicPartition(topic, 0);
    }

    /** Marks a saved quote with the identity of its quotes topic, the first of the market's {@link #topicIds}. */
    static Header quotesTopicHeader(String topicIds) {
        return new RecordHeader(
                "quotesTopic", topicIds.substring(0, topicIds.indexOf(',')).getBytes(StandardCharsets.UTF_8));
    }

    /** The result for each market, in their order. Throws if Kafka does not answer. */
    List<Recovered> read(List<Market> markets) {
        List<String> written = markets.stream()
                .flatMap(market -> Stream.of(
                        Topics.of(Channel.SURFACES, market.name()),
                        Topics.of(Channel.SENSITIVITIES, market.name()),
                        Topics.state(market.name())))
                .toList();
        pipeline.publisher()
                .prepare(Stream.concat(written.stream(), Stream.of(Topics.REJECTS, Topics.HEARTBEATS))
                        .toList());
        Map<String, String> topicIds = topicIds(markets);
        // Asked for first, so that the state topic then holds all that was saved for the records before them.
        Map<TopicPartition, OffsetAndMetadata> reported = reported(markets);
        Map<String, Long> writtenEnds = offsets(written, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
        Map<String, Map<String, ConsumerRecord<byte[], byte[]>>> latest = readLatest(writtenEnds);
        List<String> quotes =
                markets.stream().map(market -> Topics.quotes(market.name())).toList();

        Map<String, Long> firsts = offsets(quotes, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
        Map<String, Long> quoteEnds = offsets(quotes, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);

        List<Recovered> recovered = new ArrayList<>();
        for (Market market : markets) {
            String topic = Topics.quotes(market.name());
            String ids = Objects.requireNonNull(topicIds.get(market.name()));
            long first = firsts.getOrDefault(topic, 0L);
            String origin = BookStamp.origin(market, ids, first);
            long end = quoteEnds.getOrDefault(topic, 0L);
            Map<String, SavedQuote> book = new HashMap<>();
            long start = pipeline.state()
                    .map(state -> readBook(state, market.name(), origin, end, book))
                    .orElse(0L);
            OffsetAndMetadata committed = reported.get(partition(topic));
            List<OldSlice> oldSlices = new ArrayList<>();
            List<Long> outputEnds = new ArrayList<>();
            for (Channel channel : Channel.values()) {
                String output = Topics.of(channel, market.name());
                latest.getOrDefault(output, Map.of())
                        .forEach((key, record) -> oldSlices.add(new OldSlice(channel, key, record)));
                outputEnds.add(writtenEnds.getOrDefault(output, 0L));
            }
            recovered.add(new Recovered(
                    ids,
                    origin,
                    book,
                    Math.max(start, first),
                    end,
                    committed == null || committed.offset() > end ? 0 : committed.offset(),
                    savedQuotes(latest.getOrDefault(Topics.state(market.name()), Map.of()), quotesTopicHeader(ids)),
                    oldSlices,
                    outputEnds));
        }
        return recovered;
    }

    /** The identities of each market's topics now, by market. */
    Map<String, String> topicIds(List<Market> markets) {
        List<String> topics = markets.stream()
                .flatMap(market -> TopicSetup.topicsOf(market.name()).stream())
                .toList();
        Map<String, TopicDescription> found = await(admin.describeTopics(topics).allTopicNames());
        return markets.stream()
                .collect(Collectors.toMap(
                        Market::name,
                        market -> TopicSetup.topicsOf(market.name()).stream()
                                .map(topic -> Objects.requireNonNull(found.get(topic))
                                        .topicId()
                                        .toString())
                                .collect(Collectors.joining(","))));
    }

    Map<String, Long> offsets(List<String> topics, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> asked =
                topics.stream().collect(Collectors.toMap(RecoveryReader::partition, topic -> which));
        Map<String, Long> offsets = new HashMap<>();
        await(admin.listOffsets(asked, new ListOffsetsOptions(isolation)).all())
                .forEach((partition, found) -> offsets.put(partition.topic(), found.offset()));
        return offsets;
    }

    /**
     * The group's offsets, null where it has none. The admin client leaves out a partition whose offset is in an open
     * transaction, so this waits for that to end.
     */
    private Map<TopicPartition, OffsetAndMetadata> reported(List<Market> markets) {
        List<TopicPartition> partitions = markets.stream()
                .map(market -> partition(Topics.quotes(market.name())))
                .toList();
        var asked = Map.of(group, new ListConsumerGroupOffsetsSpec().topicPartitions(partitions));
        for (long startNs = System.nanoTime(); System.nanoTime() - startNs < STALL_NS; ) {
            Map<TopicPartition, OffsetAndMetadata> offsets = await(
                    admin.listConsumerGroupOffsets(asked, new ListConsumerGroupOffsetsOptions().requireStable(true))
                            .partitionsToOffsetAndMetadata());
            if (offsets.keySet().containsAll(partitions)) {
                return offsets;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        throw new TimeoutException("a transaction holds the offsets of " + partitions);
    }

    /** The last record of each key of each topic, up to the topic's given end. */
    private Map<String, Map<String, ConsumerRecord<byte[], byte[]>>> readLatest(Map<String, Long> ends) {
        Map<String, Map<String, ConsumerRecord<byte[], byte[]>>> latest = new HashMap<>();
        Map<TopicPartition, Long> unread = new HashMap<>();
        ends.forEach((topic, end) -> unread.put(partition(topic), end));
        unread.values().removeIf(end -> end == 0);
        if (unread.isEmpty()) {
            return latest;
        }
        KafkaConsumer<byte[], byte[]> reader = kafka.reader();
        try {
            reader.assign(unread.keySet());
            long progressNs = System.nanoTime();
            while (!unread.isEmpty()) {
                ConsumerRecords<byte[], byte[]> records = reader.poll(POLL);
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    if (record.key() != null) {
                        latest.computeIfAbsent(record.topic(), topic -> new LinkedHashMap<>())
                                .compute(
                                        new String(record.key(), StandardCharsets.UTF_8),
                                        (key, old) -> record.value() == null ? null : record);
                    }
                }
                unread.entrySet().removeIf(topic -> reader.position(topic.getKey()) >= topic.getValue());
                progressNs = records.isEmpty() ? progressNs : System.nanoTime();
                if (System.nanoTime() - progressNs > STALL_NS) {
                    throw new TimeoutException("reading " + unread.keySet() + " has stalled");
                }
            }
        } finally {
            reader.close(CloseOptions.timeout(Duration.ZERO));
        }
        return latest;
    }

    /** Those of a quotes topic that has since been deleted are skipped: their offsets mean nothing in the new one. */
    private Map<String, SavedQuote> savedQuotes(Map<String, ConsumerRecord<byte[], byte[]>> records, Header topic) {
        Map<String, SavedQuote> saved = new HashMap<>();
        records.forEach((key, record) -> {
            try {
                if (topic.equals(record.headers().lastHeader(topic.key()))) {
                    saved.put(key, SavedQuote.parse(record.value()));
                }
            } catch (IllegalArgumentException e) {
                pipeline.errors()
                        .problem("saved", record.topic() + "@" + record.offset() + " is skipped: " + e.getMessage());
            }
        });
        return saved;
    }

    /** Fills the book from the state directory if that can be trusted, and returns the offset to go on from. */
    private long readBook(StateDirectory state, String market, String origin, long end, Map<String, SavedQuote> book) {
        Map<String, byte[]> stored = state.readBook(market).orElseGet(HashMap::new);
        byte[] stampBytes = stored.remove(BookStamp.KEY);
        if (stampBytes == null) {
            return 0;
        }
        BookStamp stamp = BookStamp.parse(stampBytes);
        if (!stamp.origin().equals(origin) || stamp.offset() > end) {
            state.rebuilding(market, "is stale: the topic or the settings of its quotes have changed");
            return 0;
        }
        if (stamp.offset() < end && pipeline.clock().millis() - stamp.timeMs() >= withdrawalsKeptMs(market)) {
            state.rebuilding(market, "is stale: Kafka may have dropped withdrawals that it lacks");
            return 0;
        }
        stored.forEach((key, bytes) -> book.put(key, SavedQuote.parse(bytes)));
        return stamp.offset();
    }

    private long withdrawalsKeptMs(String market) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, Topics.quotes(market));
        try {
            ConfigEntry retention = Objects.requireNonNull(
                            await(admin.describeConfigs(List.of(topic)).all()).get(topic))
                    .get("delete.retention.ms");
            return retention == null ? 0 : Long.parseLong(retention.value());
        } catch (AuthorizationException e) {
            return 0;
        }
    }
}
