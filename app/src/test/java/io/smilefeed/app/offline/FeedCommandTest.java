package io.smilefeed.app.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.CommandRun;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.validation.OriginHeaders;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class FeedCommandTest {
    private static final String ROWS = CalibrateCommandTest.CURVE.replace("2025-02-10", "2025-02-10T09:00:00") + """
            2025-02-10T09:00:00,IR_SWAP/RATE/EUR/2D/1D/2Y,2.5
            2025-02-10T09:00:00,IR_SWAP/RATE/EUR/2D/1D/FEEDTEST,0.02
            2025-02-10T09:00:00,FX/RATE/EUR/USD,1.04
            2025-02-10T09:00:10,IR_SWAP/RATE/EUR/2D/1D/5Y,2.4%
            2025-02-10T09:00:20,IR_SWAP/RATE/EUR/2D/1D/1Y,
            """;

    private static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
    }

    private static List<ConsumerRecord<byte[], byte[]>> records(String market, String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        TopicPartition partition = new TopicPartition(topic, 0);
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaClients(SharedBroker.configuration(market).settings(), null).reader()) {
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            while (consumer.position(partition) < end) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }

    @Test
    void aFileReachesItsTopicAndARangeOfTheTopicReplaysLikeTheFile() {
        String market = SharedBroker.freshMarket("EUR");
        List<String> settings = SharedBroker.settings(market).stream()
                .map(setting -> "--set=" + setting)
                .toList();

        CommandRun fed = CommandRun.withInput(ROWS, "feed", "-", "--speed", "50", settings);

        assertThat(fed.status()).as(fed.err()).isEqualTo(1);
        assertThat(fed.out()).contains("Sent 7 records to " + Topics.quotes(market));
        List<ConsumerRecord<byte[], byte[]>> quotes = records(market, Topics.quotes(market));
        assertThat(quotes)
                .extracting(record -> text(record.value()))
                .containsExactly("2025-02-10", "0.022", "0.021", "0.023", "2.5", "0.024", null);
        assertThat(text(quotes.get(0).key())).isEqualTo("AS_OF");
        assertThat(OriginHeaders.read(quotes.get(4))).hasToString("standard input:4");
        assertThat(records(market, Topics.REJECTS))
                .extracting(record -> text(record.value()))
                .anySatisfy(json -> assertThat(json).contains("FEEDTEST", "\"file\":\"standard input\"", "\"line\":5"));

        CommandRun range = CommandRun.of(
                "replay",
                "--topic",
                Topics.quotes(market),
                "--from-offset",
                5,
                "--to-offset",
                5,
                "--surface",
                "curve",
                settings);
        Slice expected = CommandRun.withInput(ROWS, "calibrate", "-", "--surface", "curve")
                .slices()
                .get(0)
                .slice();
        Slice before = CommandRun.withInput(ROWS.replaceAll(".*,\n", ""), "calibrate", "-", "--surface", "curve")
                .slices()
                .get(0)
                .slice();
        assertThat(range.status()).as(range.err()).isZero();
        assertThat(range.slices())
                .singleElement()
                .matches(message -> message.version() == 5)
                .extracting(SliceMessage::slice)
                .isEqualTo(before);

        CommandRun whole = CommandRun.of("replay", "--topic", market, "--final", "--surface", "curve", settings);
        assertThat(whole.err()).contains("standard input:4: rejected");
        assertThat(whole.slices().get(0).slice().column("discountFactor").numbers())
                .containsExactly(expected.column("discountFactor").numbers(), within(1e-12));
    }

    @Test
    void aBrokerThatDoesNotAnswerIsOneClearLine() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CommandRun run = CommandRun.withInput(
                    ROWS,
                    "feed",
                    "-",
                    "--bootstrap-server",
                    "127.0.0.1:" + silent.getLocalPort(),
                    "--set",
                    "commands.timeout=300ms");
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err())
                    .startsWith("smilefeed: no Kafka broker answers at 127.0.0.1:")
                    .hasLineCount(1);
        }
    }
}
