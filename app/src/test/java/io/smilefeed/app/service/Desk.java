package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.config.Configuration;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.ConfigResource;

/** A user of one fresh market: it sends quotes with a plain producer, and follows the topics with a plain consumer. */
final class Desk implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience.seconds", 150));
    static final LocalDate DAY = LocalDate.of(2025, 2, 10);
    static final MarketSize SMALL = new MarketSize(3, 4, 0);

    final String market;
    final List<String> settings;
    final Tape tape;

    /** The quotes that should stand. */
    final Map<String, Tick> standing = new LinkedHashMap<>();

    private final KafkaClients kafka;
    private final KafkaProducer<byte[], byte[]> producer;
    private Future<RecordMetadata> last;

    Desk(String currency, String... more) {
        this(SharedBroker.freshMarket(currency), List.of(more));
    }

    Desk(String market, List<String> more) {
        this.market = market;
        settings = SharedBroker.settings(market);
        settings.add("lanes.slow.interval=0");
        settings.add("lanes.slow.share=1");
        settings.addAll(more);
        kafka = new KafkaClients(configuration().settings(), null);
        producer = kafka.producer(kafka.producerProperties(Map.of("linger.ms", 0)));
        tape = new Tape(kafka, market);
        try (Admin admin = admin()) {
            TopicSetup.ensure(admin, configuration().settings(), List.of(market));
        }
    }

    static void await(String what, BooleanSupplier condition) {
        long startNs = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - startNs).as("waiting for " + what).isLessThan(PATIENCE.toNanos());
            LockSupport.parkNanos(5_000_000);
        }
    }

    static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
    }

    Admin admin() {
        return kafka.admin();
    }

    Configuration configuration(String... more) {
        return Configuration.load(
                null, Stream.concat(settings.stream(), Stream.of(more)).toList(), ConfigOptions.known());
    }

    Service start(String... more) throws InterruptedException {
        return start(null, ServiceObserver.NONE, more);
    }

    Service start(Path state, ServiceObserver observer, String... more) throws InterruptedException {
        Service service = Service.start(configuration(more), null, state, observer);
        assertThat(service.awaitReady(PATIENCE))
                .as("ready: %s", service.status())
                .isTrue();
        return service;
    }

    /** Sends the opening quotes of a synthetic market. */
    SyntheticMarket open(MarketSize size) {
        SyntheticMarket synthetic = SyntheticMarket.of(market.substring(0, 3), DAY, 1, size);
        synthetic.open(this::send);
        return synthetic;
    }

    void send(TickStream ticks, int count) {
        Tick tick = new Tick();
        for (int i = 0; i < count; i++) {
            send(ticks.next(tick));
        }
    }

    void send(String key, double value) {
        send(new Tick().set(QuoteKeys.parse(key), value));
    }

    void send(Tick tick) {
        String key = tick.key().text();
        standing.compute(
                key, (same, old) -> tick.isWithdrawal() ? null : (old == null ? new Tick() : old).copyFrom(tick));
        boolean isDate = tick.key() instanceof QuoteKey.AsOf;
        String value = isDate ? LocalDate.ofEpochDay((long) tick.value()).toString() : Double.toString(tick.value());
        sendRaw(key, tick.isWithdrawal() ? null : value);
    }

    /** Sends a record that should not change what stands. */
    void sendRaw(String key, String value) {
        last = producer.send(new ProducerRecord<>(Topics.quotes(market), bytes(key), bytes(value)));
    }

    void write(ProducerRecord<byte[], byte[]> record) {
        TopicSetup.await(producer.send(record));
    }

    /** The offset of the last record sent, once the broker has it. */
    long offset() {
        return TopicSetup.await(last).offset();
    }

    /** The key of a standing quote that starts so, from the middle of those that do. */
    String key(String prefix) {
        List<String> keys =
                standing.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
        return keys.get(keys.size() / 2);
    }

    double value(String key) {
        return standing.get(key).value();
    }

    /** Waits until the service has published all that was sent, and returns the records that are new on the topics. */
    List<ConsumerRecord<byte[], byte[]>> settle(Service service) throws InterruptedException {
        assertThat(service.awaitPublished(market, offset(), PATIENCE))
                .as("published: %s", service.status())
                .isTrue();
        return tape.read();
    }

    ColdCheck cold() {
        return new ColdCheck(configuration().market(market).orElseThrow(), standing.values());
    }

    void assertCold() {
        assertThat(cold().firstDifference(tape.slices())).isEmpty();
    }

    /** Waits until the topics hold what a cold calibration of the standing quotes gives. */
    void awaitCold() {
        producer.flush();
        ColdCheck cold = cold();
        try {
            await(
                    "the cold slices",
                    () -> tape.read().isEmpty()
                            && cold.firstDifference(tape.slices()).isEmpty());
        } finally {
            assertThat(cold.firstDifference(tape.slices())).isEmpty();
        }
    }

    /** Has the broker compact the quotes topic until it holds one record of this key. */
    void compact(String key) {
        try (Admin admin = admin()) {
            List<AlterConfigOp> eager = Stream.of(
                            new ConfigEntry("segment.ms", "1"), new ConfigEntry("min.cleanable.dirty.ratio", "0"))
                    .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
                    .toList();
            TopicSetup.await(admin.incrementalAlterConfigs(
                            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, Topics.quotes(market)), eager))
                    .all());
        }
        await("compaction", () -> {
            sendRaw(
                    "FX/RATE/EUR/USD",
                    "1.1"); // a new segment closes the one before, and only closed ones are compacted
            offset();
            return tape.all(Topics.quotes(market)).stream()
                            .filter(record -> Arrays.equals(record.key(), bytes(key)))
                            .count()
                    == 1;
        });
    }

    /** The JSON of this market's rejections. */
    List<String> rejects() {
        return tape.all(Topics.REJECTS).stream()
                .map(record -> new String(record.value(), StandardCharsets.UTF_8))
                .filter(json -> json.contains("\"market\":\"" + market + "\""))
                .toList();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        tape.close();
    }
}
