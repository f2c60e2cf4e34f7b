package io.smilefeed.app.service;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Follows a market's output topics, and notes each record that breaks the contract's rules of order. */
final class Tape implements AutoCloseable {
    /** Each time a key's version was lower than its last. */
    final List<String> regressions = new ArrayList<>();

    /** Each time a record's count did not follow on from the one before it in an unfinished cycle. */
    final List<String> brokenCycles = new ArrayList<>();

    private final KafkaClients kafka;
    private final KafkaConsumer<byte[], byte[]> reader;
    private final Map<String, byte[]> latest = new TreeMap<>();
    private final Map<String, Long> versions = new HashMap<>();
    private final Map<String, CycleMark> lastMarks = new HashMap<>();

    Tape(KafkaClients kafka, String market) {
        this.kafka = kafka;
        reader = reader(Stream.of(Channel.values())
                .map(channel -> Topics.of(channel, market))
                .toList());
    }

    static String key(ConsumerRecord<byte[], byte[]> record) {
        return new String(record.key(), StandardCharsets.UTF_8);
    }

    static CycleMark mark(ConsumerRecord<byte[], byte[]> record) {
        return CycleMark.of(record.headers()).orElseThrow();
    }

    /** Reads to the end of both topics, and returns what was new. */
    List<ConsumerRecord<byte[], byte[]>> read() {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        readToEnd(reader, records::add);
        records.forEach(this::note);
        return records;
    }

    /** As {@link #read}, for more than would fit in memory. */
    void skim() {
        readToEnd(reader, this::note);
    }

    Map<String, SliceMessage> slices() {
        Map<String, SliceMessage> slices = new TreeMap<>();
        latest.forEach((key, bytes) -> slices.put(key, SliceDecoder.decode(bytes)));
        return slices;
    }

    /** Every record of another topic. */
    List<ConsumerRecord<byte[], byte[]>> all(String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        KafkaConsumer<byte[], byte[]> other = reader(List.of(topic));
        readToEnd(other, records::add);
        other.close(CloseOptions.timeout(Duration.ZERO));
        return records;
    }

    @Override
    public void close() {
        reader.close(CloseOptions.timeout(Duration.ZERO));
    }

    private KafkaConsumer<byte[], byte[]> reader(List<String> topics) {
        KafkaConsumer<byte[], byte[]> consumer = kafka.consumer(kafka
                .consumerProperties(Map.of(
                        "isolation.level", "read_committed", "auto.offset.reset", "earliest", "fetch.max.wait.ms", 5))
                .entrySet()
                .stream()
                .filter(property -> !property.getKey().startsWith("group."))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        consumer.assign(topics.stream().map(RecoveryReader::partition).toList());
        return consumer;
    }

    private static void readToEnd(
            KafkaConsumer<byte[], byte[]> consumer, Consumer<ConsumerRecord<byte[], byte[]>> sink) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(Duration.ofMillis(20)).forEach(sink);
        }
    }

    private void note(ConsumerRecord<byte[], byte[]> record) {
        String key = key(record);
        CycleMark mark = mark(record);
        latest.compute(key, (same, old) -> record.value());
        Long before = versions.put(key, mark.version());
        if (before != null && before > mark.version()) {
            regressions.add(key + " went from " + before + " to " + mark.version());
        }
        CycleMark last = lastMarks.put(record.topic() + mark.lane(), mark);
        if (last != null
                && last.remaining() > 0
                && !mark.equals(new CycleMark(last.lane(), last.version(), last.remaining() - 1))) {
            brokenCycles.add(key + " has " + mark + " after " + last);
        }
    }
}
