package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.QuoteKind;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class RecoveryTest {
    @Test
    @SuppressWarnings({"deprecation", "removal"}) // the dead instance has no consumer to give its group
    void aDeadInstancesOpenTransactionDoesNotMakeARejectBeReportedAgain() throws Exception {
        try (Desk desk = new Desk("EUR", "publish.delivery=exactly-once")) {
            desk.open(Desk.SMALL);
            desk.sendRaw(desk.key("IR_SWAP"), "#N/A");
            try (Service first = desk.start()) {
                desk.settle(first);
            }
            KafkaClients kafka = new KafkaClients(desk.configuration().settings(), null);
            String group = String.valueOf(kafka.consumerProperties(Map.of()).get("group.id"));
            try (var dead = kafka.producer(kafka.producerProperties(
                    Map.of("transactional.id", "dead-" + group, "transaction.timeout.ms", 2_000)))) {
                dead.initTransactions();
                dead.beginTransaction();
                dead.sendOffsetsToTransaction(
                        Map.of(RecoveryReader.partition(Topics.quotes(desk.market)), new OffsetAndMetadata(0)),
                        new ConsumerGroupMetadata(group));
                try (Service second = desk.start()) {
                    desk.settle(second);
                }
                assertThat(desk.rejects()).hasSize(1);
            }
        }
    }

    @Test
    void aRestartCatchesUpAndThenPublishesEachSliceOnceAndANullForEachThatIsGone() throws Exception {
        try (Desk desk = new Desk("EUR")) {
            TickStream ticks = desk.open(Desk.SMALL).ticks(QuoteKind.CURVE);
            desk.sendRaw(desk.key("IR_SWAP"), "#N/A");
            try (Service service = desk.start()) {
                desk.settle(service);
            }
            desk.tape.read();
            Set<String> before = desk.tape.slices().keySet();

            desk.send(ticks, 5_000);
            List.copyOf(desk.standing.keySet()).stream()
                    .filter(key -> key.startsWith("SWAPTION"))
                    .forEach(key -> desk.send(key, Double.NaN));
            desk.sendRaw(desk.key("IR_SWAP"), "NaN");
            long end = desk.offset();
            try (Service service = desk.start()) {
                List<ConsumerRecord<byte[], byte[]>> again = desk.settle(service);
                assertThat(again).allMatch(record -> Tape.mark(record).version() == end);
                assertThat(again.stream().map(Tape::key)).containsExactlyInAnyOrderElementsOf(before);
                assertThat(again).anyMatch(record -> record.value() == null);
            }
            desk.assertCold();
            assertThat(desk.tape.brokenCycles).isEmpty();
            assertThat(desk.rejects()).as("each is reported once").hasSize(2);
        }
    }

    @Test
    void aStaleSliceKeepsItsLastGoodNumbersOverARestart() throws Exception {
        try (Desk desk = new Desk("EUR", "quotes.range.recovery=0,1")) {
            desk.open(new MarketSize(0, 0, 0));
            desk.send("CDS/CREDIT_SPREAD/ACME/SNRFOR/EUR/5Y", 0.01);
            try (Service service = desk.start()) {
                desk.settle(service);
            }
            Slice good = desk.tape.slices().get("hazard/ACME/nodes").slice();

            desk.send("RECOVERY_RATE/RATE/ACME/SNRFOR/EUR", 1);
            desk.offset();
            try (Service service = desk.start()) {
                desk.settle(service);
            }
            Slice stale = desk.tape.slices().get(good.key()).slice();
            assertThat(stale.status()).isEqualTo(Status.STALE);
            assertThat(stale.table()).isNotEmpty().isEqualTo(good.table());
        }
    }

    @Test
    void compactionLosesNoQuoteBehindARejectedOrHeldBackRecord() throws Exception {
        try (Desk desk = new Desk("EUR", "quotes.jump.rate=0.005")) {
            desk.open(Desk.SMALL);
            String rejected = desk.key("CAPFLOOR");
            String held = desk.key("IR_SWAP/RATE/EUR/ESTER");
            double standing = desk.value(held);
            try (Service service = desk.start()) {
                desk.sendRaw(rejected, "81");
                desk.sendRaw(held, "0.2");
                desk.settle(service);
            }
            desk.compact(held);
            try (Service service = desk.start()) {
                desk.settle(service);
                assertThat(desk.tape
                                .slices()
                                .get("curve/EUR-ESTR/nodes")
                                .slice()
                                .notes())
                        .anyMatch(note -> note.contains(held + " jumped from " + Decimals.plain(standing) + " to 0.2"));
                desk.send(held, standing);
                desk.settle(service);
                desk.assertCold();
            }
        }
    }

    @Test
    void whatAnotherWriterLeavesOnTheTopicIsPutRight() throws Exception {
        try (Desk desk = new Desk("EUR");
                Service service = desk.start()) {
            desk.open(Desk.SMALL);
            ConsumerRecord<byte[], byte[]> old = desk.settle(service).get(0);
            desk.send(desk.key("IR_SWAP/RATE/EUR/ESTER"), 0.03);
            desk.settle(service);
            desk.write(new ProducerRecord<>(old.topic(), 0, old.key(), old.value(), old.headers()));
            desk.write(new ProducerRecord<>(
                    old.topic(), 0, Desk.bytes("curve/EUR-GONE/nodes"), old.value(), old.headers()));
            desk.awaitCold();
            assertThat(service.status().problems()).anyMatch(problem -> problem.contains("another writer"));
        }
    }

    @Test
    void aDeletedOutputTopicIsMadeAndFilledAgain() throws Exception {
        try (Desk desk = new Desk("EUR");
                Service service = desk.start();
                Admin admin = desk.admin()) {
            desk.open(new MarketSize(0, 0, 0));
            desk.settle(service);
            String topic = Topics.of(Channel.SURFACES, desk.market);
            admin.deleteTopics(List.of(topic)).all().get();
            Desk.await(
                    "the rebuild",
                    () -> service.status().problems().stream().anyMatch(problem -> problem.contains("was deleted")));
            desk.settle(service);
            assertThat(desk.tape.all(topic).stream().map(Tape::key)).contains("curve/EUR-ESTR/nodes");
        }
    }

    @Test
    void aDeletedQuotesTopicIsMadeAgainAndLeavesNoSliceOrSavedQuoteBehind() throws Exception {
        try (Desk desk = new Desk("EUR");
                Service service = desk.start();
                Admin admin = desk.admin()) {
            desk.open(new MarketSize(0, 0, 0));
            String key = desk.key("IR_SWAP");
            desk.send(key, desk.value(key) + 5e-4);
            desk.sendRaw(key, "NaN");
            assertThat(desk.settle(service)).isNotEmpty();
            Desk.await(
                    "the saved quote",
                    () -> !desk.tape.all(Topics.state(desk.market)).isEmpty());
            admin.deleteTopics(List.of(Topics.quotes(desk.market))).all().get();
            desk.standing.clear();
            desk.awaitCold();
            assertThat(desk.tape.slices()).isEmpty();

            // The bad record has the offset that the old topic's had, with another quote behind it.
            try (Desk anew = new Desk(desk.market, List.of())) {
                anew.open(new MarketSize(0, 0, 0));
                anew.send(key, anew.value(key) - 5e-4);
                anew.sendRaw(key, "NaN");
                assertThat(anew.offset()).isEqualTo(desk.offset());
                anew.settle(service);
                anew.assertCold();
            }
        }
    }

    @Test
    void aQuotesTopicMadeByItsProducerBecomesCompactedAndOneOfTwoPartitionsIsRefused() throws Exception {
        String market = SharedBroker.freshMarket("EUR");
        Configuration configuration = SharedBroker.configuration(market);
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, Topics.quotes(market));
        try (Admin admin = new KafkaClients(configuration.settings(), null).admin()) {
            admin.createTopics(List.of(new NewTopic(topic.name(), 1, (short) 1)))
                    .all()
                    .get();
            Desk.await(
                    "the topic",
                    () -> TopicSetup.await(admin.listTopics().names()).contains(topic.name()));
            TopicSetup.ensure(admin, configuration.settings(), List.of(market));
            Desk.await(
                    "compaction",
                    () -> TopicSetup.await(admin.describeConfigs(List.of(topic)).all())
                            .get(topic)
                            .get("cleanup.policy")
                            .value()
                            .equals("compact"));

            admin.createPartitions(Map.of(topic.name(), NewPartitions.increaseTo(2)))
                    .all()
                    .get();
            Desk.await(
                    "the partition",
                    () -> TopicSetup.await(admin.describeTopics(List.of(topic.name()))
                                            .allTopicNames())
                                    .get(topic.name())
                                    .partitions()
                                    .size()
                            == 2);
            try (Service service = Service.start(configuration, null, null, ServiceObserver.NONE)) {
                assertThatThrownBy(() -> service.awaitReady(Desk.PATIENCE))
                        .isInstanceOf(ConfigurationException.class)
                        .hasMessageContaining(topic.name() + " has 2 partitions");
                assertThat(service.status().healthy()).isFalse();
            }
        }
    }
}
