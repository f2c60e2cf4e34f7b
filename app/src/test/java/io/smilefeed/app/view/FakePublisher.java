package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.Topics;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.agrona.DirectBuffer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Writes a fresh market's topics record by record, as a service in any state might. */
@SuppressWarnings(
        "FutureReturnValueIgnored") // each send is flushed, and a lost record fails the test that waits for it
final class FakePublisher implements AutoCloseable {
    static final LocalDate DAY = LocalDate.of(2025, 2, 10);

    final String market;
    final String topic;
    final KafkaProducer<byte[], byte[]> producer;
    private final String servers;

    FakePublisher() throws Exception {
        this(Map.of());
    }

    FakePublisher(Map<String, Object> more) throws Exception {
        this(SharedBroker.servers(), SharedBroker.freshMarket("EUR"), more);
    }

    FakePublisher(String servers, String market, Map<String, Object> more) throws Exception {
        this.servers = servers;
        this.market = market;
        topic = Topics.of(Channel.SURFACES, market);
        Map<String, Object> properties = new HashMap<>(more);
        properties.put("bootstrap.servers", servers);
        properties.put("linger.ms", 0);
        create(topic, Topics.HEARTBEATS);
        producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", servers));
    }

    void create(String... topics) throws Exception {
        try (Admin admin = admin()) {
            for (String name : topics) {
                try {
                    admin.createTopics(List.of(
                                    new NewTopic(name, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                            .all()
                            .get();
                } catch (ExecutionException e) {
                    assertThat(e).hasCauseInstanceOf(TopicExistsException.class);
                }
            }
        }
    }

    /** A slice with one vol. Odd versions go as SBE. */
    void send(String key, double vol, long version, int remaining) {
        send(slice(key, Status.OK, vol), version, remaining);
    }

    void send(Slice slice, long version, int remaining) {
        Envelope envelope = new Envelope().set(market, DAY, Lane.RATES, Channel.SURFACES, version, remaining);
        SliceFormat format = version % 2 == 0 ? SliceFormat.JSON : SliceFormat.SBE;
        DirectBuffer bytes = format.newEncoder().encode(envelope, SliceBuffer.of(slice));
        sendRaw(slice.key(), Arrays.copyOf(bytes.byteArray(), bytes.capacity()), version, remaining);
    }

    void sendRaw(String key, byte[] value, long version, int remaining) {
        producer.send(
                new ProducerRecord<>(topic, 0, utf8(key), value, new CycleMark("rates", version, remaining).headers()));
        producer.flush();
    }

    /** A cycle of one slice on the sensitivities topic. */
    void sendRisk(String key, long version) throws Exception {
        String risk = Topics.of(Channel.SENSITIVITIES, market);
        create(risk);
        String json = SliceJson.of(new SliceMessage(market, DAY, "rates", version, 0, slice(key, Status.OK, 1)));
        producer.send(new ProducerRecord<>(risk, 0, utf8(key), utf8(json))).get();
    }

    void beat(long timeMs, long version) {
        byte[] beat = new Heartbeat(market, "test", timeMs, 10_000, version).toJson();
        producer.send(new ProducerRecord<>(Topics.HEARTBEATS, utf8(market), beat));
        producer.flush();
    }

    static Slice slice(String key, Status status, double vol, String... notes) {
        int slash = key.lastIndexOf('/');
        List<Column> table = status == Status.FAILED ? List.of() : List.of(Column.ofNumbers("vol", vol));
        return new Slice(key.substring(0, slash), key.substring(slash + 1), status, List.of(notes), List.of(), table);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        producer.close();
    }
}
