package io.smilefeed.app.service;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Sends a record to Kafka and reads it back, to warm the clients' code, which is most of a tick's way. The record is a
 * null for a key that no quote can have, on a market's internal topic, so it changes nothing and compaction drops it.
 */
final class RoundTrip implements AutoCloseable {
    private static final byte[] KEY = "warm-up".getBytes(StandardCharsets.UTF_8);
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final String topic;
    private final Producer<byte[], byte[]> producer;
    private final Consumer<byte[], byte[]> consumer;

    RoundTrip(KafkaClients kafka, String market) {
        topic = Topics.state(market);
        Map<String, Object> properties = kafka.producerProperties(Map.of("linger.ms", 0, "max.block.ms", 1_000));
        properties.remove("transactional.id"); // a second producer under the user's would fence off the first
        producer = kafka.producer(properties);
        consumer = kafka.reader();
        List<TopicPartition> partition = List.of(new TopicPartition(topic, 0));
        consumer.assign(partition);
        consumer.seekToEnd(partition);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // nothing depends on the outcome
    void run() {
        producer.send(new ProducerRecord<>(topic, 0, KEY, null, new CycleMark(Lane.RATES.label(), 0, 0).headers()));
        consumer.poll(PATIENCE);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
