package io.smilefeed.perf.kafka;

import io.smilefeed.app.broker.EmbeddedBroker;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.service.Service;
import io.smilefeed.app.service.ServiceObserver;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.calibrators.graph.Threshold;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** A broker on loopback that holds copies of a tape's market, and the peers' market beside them. */
final class Rig implements AutoCloseable {
    static final String PEER = "PEER";
    static final Duration PATIENCE = Duration.ofMinutes(5);
    static final Duration POLL = Duration.ofMillis(100);

    final List<String> markets;

    /** The settings of a service for these markets, as {@code key=value}. */
    final List<String> settings;

    private final EmbeddedBroker broker = EmbeddedBroker.start();
    private final Configuration configuration;
    private final KafkaClients kafka;
    private final Admin admin;

    Rig(Tape tape, int marketCount, List<String> given) {
        markets = IntStream.rangeClosed(1, marketCount)
                .mapToObj(number -> "M" + number)
                .toList();
        settings = new ArrayList<>(given);
        List.of("EUR", "USD", "GBP").forEach(builtIn -> settings.add("markets." + builtIn + ".enabled=false"));
        markets.forEach(market -> settings.add(
                "markets." + market + ".like=" + tape.day().market().currency()));
        configuration = Configuration.load(null, settings, ConfigOptions.known());
        if (configuration.settings().get(Threshold.BP) > 0) {
            broker.close();
            throw new ConfigurationException(
                    Threshold.BP.name() + " leaves ticks unanswered, and those cannot be timed");
        }
        kafka = new KafkaClients(configuration.settings(), broker.bootstrapServers());
        admin = kafka.admin();
        try (Producer<byte[], byte[]> producer = producer(Map.of("linger.ms", 5))) {
            TopicSetup.ensure(
                    admin,
                    configuration.settings(),
                    Stream.concat(markets.stream(), Stream.of(PEER)).toList());
            List<Tape.Entry> opening = tape.opening();
            markets.forEach(market -> opening.forEach(entry -> send(producer, market, entry)));
        }
    }

    /** Starts a service in this process, and waits until it is ready. */
    Service serve() throws InterruptedException {
        Service service = Service.start(configuration, servers(), null, ServiceObserver.NONE);
        if (!service.awaitReady(PATIENCE)) {
            service.close();
            throw new IllegalStateException("the service did not become ready");
        }
        return service;
    }

    /** Waits until every lane has published all that the service has taken in. */
    void awaitPublished(Service service) throws InterruptedException {
        for (ServiceStatus.MarketStatus market : service.status().markets()) {
            service.awaitPublished(market.name(), market.version(), PATIENCE);
        }
    }

    String servers() {
        return broker.bootstrapServers();
    }

    /** A producer that sends at once, as the service's does. */
    KafkaProducer<byte[], byte[]> producer(Map<String, ?> more) {
        Map<String, Object> properties =
                new HashMap<>(Map.of("linger.ms", 0, "batch.size", 128 << 10, "send.buffer.bytes", -1));
        properties.putAll(more);
        return kafka.producer(kafka.producerProperties(properties));
    }

    /** A consumer that fetches as the service's does, from the present end of these topics. */
    KafkaConsumer<byte[], byte[]> follow(List<String> topics) {
        KafkaConsumer<byte[], byte[]> consumer = kafka.consumer(kafka.consumerProperties(Map.of(
                "isolation.level",
                "read_committed",
                "max.poll.records",
                40_000,
                "fetch.max.bytes",
                4 << 20,
                "receive.buffer.bytes",
                -1)));
        List<TopicPartition> partitions =
                topics.stream().map(topic -> new TopicPartition(topic, 0)).toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        return consumer;
    }

    /** The offset that a market's next quote will have. */
    long nextOffset(String market) {
        try (KafkaConsumer<byte[], byte[]> consumer = follow(List.of(Topics.quotes(market)))) {
            return consumer.position(new TopicPartition(Topics.quotes(market), 0));
        }
    }

    /** Turns compaction off for the quotes topics, and allows {@link #deleteQuotes}. */
    void stopCompacting() {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry("cleanup.policy", "delete"), AlterConfigOp.OpType.SET);
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        for (String market : List.of(markets.get(0), PEER)) {
            changes.put(new ConfigResource(ConfigResource.Type.TOPIC, Topics.quotes(market)), List.of(change));
        }
        TopicSetup.await(admin.incrementalAlterConfigs(changes).all());
    }

    void deleteQuotes(String market, long beforeOffset) {
        TopicPartition quotes = new TopicPartition(Topics.quotes(market), 0);
        TopicSetup.await(admin.deleteRecords(Map.of(quotes, RecordsToDelete.beforeOffset(beforeOffset)))
                .all());
    }

    /** The sum of one of the service's counts over its markets. */
    static long total(Service service, ToLongFunction<ServiceStatus.MarketStatus> count) {
        return service.status().markets().stream().mapToLong(count).sum();
    }

    static void send(Producer<byte[], byte[]> producer, String market, Tape.Entry entry) {
        send(producer, new ProducerRecord<>(Topics.quotes(market), entry.key(), entry.value()));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a lost record shows as a tick that is never answered
    static void send(Producer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record) {
        producer.send(record);
    }

    @Override
    public void close() {
        admin.close();
        broker.close();
    }
}
