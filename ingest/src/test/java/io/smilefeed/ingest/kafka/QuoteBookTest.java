package io.smilefeed.ingest.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.ring.Cut;
import io.smilefeed.ingest.ring.InboundRing;
import io.smilefeed.ingest.validation.QuoteSettings;
import io.smilefeed.ingest.validation.Rejection;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class QuoteBookTest {
    private static final long NOW_MS = 1_739_180_000_000L;
    private static final Market MARKET = Configuration.load(
                    null, List.of("quotes.jump.rate=0.01", "quotes.maxAge=10s"), QuoteSettings.ALL)
            .market("EUR")
            .orElseThrow();

    /** A book, and what the lanes behind its ring have been told. */
    private static final class Reader implements InboundRing.Target, QuoteBook.Reports {
        private static final InboundRing RING = new InboundRing();

        final Map<String, String> seen = new TreeMap<>();
        final Map<String, byte[]> stateTopic;
        final QuoteBook book;
        int rejections;
        long cuts;

        Reader(Map<String, byte[]> stateTopic, long reportFrom) {
            this.stateTopic = stateTopic;
            Map<String, SavedQuote> saved = new HashMap<>();
            stateTopic.forEach((key, bytes) -> saved.put(key, SavedQuote.parse(bytes)));
            book = new QuoteBook(MARKET, saved, reportFrom, this);
        }

        Map<String, String> take(List<ConsumerRecord<byte[], byte[]>> records) {
            records.forEach(record -> book.take(record, NOW_MS));
            boolean all;
            cuts++;
            do {
                all = book.handOver(RING, this, cuts);
                RING.publish();
                RING.drain();
            } while (!all);
            return seen;
        }

        @Override
        public void onTick(Tick tick, long previousCut) {
            seen.compute(
                    tick.key().text(), (key, old) -> tick.isWithdrawal() ? null : tick.value() + " " + tick.doubt());
        }

        @Override
        public void onCut(Cut cut) {}

        @Override
        public void rejected(ConsumerRecord<byte[], byte[]> record, Rejection rejection) {
            rejections++;
        }

        @Override
        public void save(long offset, String key, SavedQuote quote) {
            stateTopic.compute(key, (same, old) -> quote == null ? null : quote.toBytes());
        }
    }

    @Test
    void aBookRebuiltFromCompactedTopicsOrASnapshotEqualsTheUnbrokenOne() {
        for (long seed = 0; seed < 150; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Reader unbroken = new Reader(new HashMap<>(), 0);
            List<ConsumerRecord<byte[], byte[]>> log = new ArrayList<>();
            Map<String, SavedQuote> snapshot = Map.of();
            int snapshotAt = 0;
            for (int offset = 0; offset < 40; offset++) {
                log.add(record(offset, key(random.nextInt(3)), value(random)));
                unbroken.take(log.subList(offset, offset + 1));
                List<ConsumerRecord<byte[], byte[]>> compacted = compact(log, random.nextInt(log.size() + 1));

                Reader fromTopics = new Reader(new HashMap<>(unbroken.stateTopic), log.size());
                assertThat(fromTopics.take(compacted))
                        .as("seed %d, offset %d", seed, offset)
                        .isEqualTo(unbroken.seen);
                assertThat(fromTopics.rejections).isZero();

                int from = snapshotAt;
                Reader fromSnapshot = new Reader(new HashMap<>(unbroken.stateTopic), log.size());
                fromSnapshot.book.restore(snapshot, from, NOW_MS);
                assertThat(fromSnapshot.take(compacted.stream()
                                .filter(record -> record.offset() >= from)
                                .toList()))
                        .as("seed %d, offset %d, snapshot at %d", seed, offset, from)
                        .isEqualTo(unbroken.seen);
                if (random.nextInt(10) == 0) {
                    snapshot = unbroken.book.snapshot();
                    snapshotAt = log.size();
                }
            }
        }
    }

    @Test
    void aSavedQuoteStandsBehindABadRecordThatCameWhileNoServiceRanUnlessItIsOutOfDate() {
        Reader before = new Reader(new HashMap<>(), 0);
        before.take(List.of(
                record(0, key(0), "0.02"),
                record(1, key(0), "NaN"),
                record(2, key(1), "0.02"),
                record(3, key(1), "NaN"),
                record(4, key(1), "0.021")));

        Reader after = new Reader(before.stateTopic, 5);
        assertThat(after.take(List.of(record(5, key(0), "#N/A"), record(6, key(1), "#N/A"))))
                .containsOnlyKeys(key(0));
        assertThat(after.rejections).isEqualTo(2);
    }

    @Test
    void aSavedQuoteKeepsItsOwnNumberWhenALaterOneSupersedesIt() {
        Reader reader = new Reader(new HashMap<>(), 0);
        reader.take(List.of(
                record(0, key(0), "0.02"),
                record(1, key(0), "0.021"),
                record(2, key(0), "NaN"),
                record(3, key(0), "0.022")));

        SavedQuote.Source saved =
                SavedQuote.parse(reader.stateTopic.get(key(0))).sources().get(0);
        assertThat(saved.offset()).isEqualTo(1);
        assertThat(saved.value()).asString(StandardCharsets.UTF_8).isEqualTo("0.021");
    }

    @Test
    void bareNumbersAreBookedAsTheSameNumbersInJsonAre() {
        for (long seed = 0; seed < 30; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Reader bare = new Reader(new HashMap<>(), 0);
            Reader json = new Reader(new HashMap<>(), 0);
            for (int offset = 0; offset < 200; offset++) {
                String key = key(random.nextInt(2));
                String value = random.nextInt(4) == 0 ? value(random) : "0.10" + random.nextInt(10);
                value = random.nextInt(30) == 0 ? "0.7" : value;
                long nowMs = NOW_MS + 2_000L * offset;
                long madeMs = nowMs - random.nextInt(-1_000, 11_000);
                bare.book.take(record(offset, key, value, madeMs), nowMs);
                json.book.take(record(offset, key, value == null ? null : "{\"value\":" + value + "}", madeMs), nowMs);
                bare.book.expire(nowMs);
                json.book.expire(nowMs);
                assertThat(bare.take(List.of()))
                        .as("seed %d, offset %d", seed, offset)
                        .isEqualTo(json.take(List.of()));
                assertThat(bare.rejections).isEqualTo(json.rejections);
                assertThat(bare.stateTopic.keySet()).isEqualTo(json.stateTopic.keySet());
            }
        }
    }

    @Test
    void aBookLargerThanTheRingGoesThroughInParts() {
        List<ConsumerRecord<byte[], byte[]>> records = IntStream.range(0, 40_000)
                .mapToObj(i -> record(i, "CDS/CREDIT_SPREAD/N" + i + "/SR/EUR/5Y", "0.01"))
                .toList();
        assertThat(new Reader(new HashMap<>(), 0).take(records)).hasSize(records.size());
    }

    @Test
    void aSavedQuoteThatIsCutShortOrNewerIsRefused() {
        byte[] bytes = new SavedQuote(7, false, List.of(new SavedQuote.Source(3, NOW_MS, new byte[] {'1'}))).toBytes();
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> SavedQuote.parse(cut)).isInstanceOf(IllegalArgumentException.class);
        }
        bytes[0] = 2;
        assertThatThrownBy(() -> SavedQuote.parse(bytes)).hasMessageContaining("format 2");
    }

    private static String key(int which) {
        return "IR_SWAP/RATE/EUR/2D/6M/" + (which + 2) + "Y";
    }

    /** Near one of three levels that are a jump apart, or bad, or a withdrawal. */
    private static String value(SplittableRandom random) {
        int kind = random.nextInt(10);
        return kind == 0 ? null : kind < 4 ? "NaN" : "0." + (1 + random.nextInt(3)) + "0" + random.nextInt(10);
    }

    /** Kafka keeps the last record of each key in the closed segments, and all of the open one. */
    private static List<ConsumerRecord<byte[], byte[]>> compact(List<ConsumerRecord<byte[], byte[]>> log, int closed) {
        Map<ByteBuffer, Long> last = new HashMap<>();
        log.subList(0, closed).forEach(record -> last.put(ByteBuffer.wrap(record.key()), record.offset()));
        return log.stream()
                .filter(record -> record.offset() >= closed || last.containsValue(record.offset()))
                .toList();
    }

    private static ConsumerRecord<byte[], byte[]> record(long offset, String key, String value) {
        return record(offset, key, value, NOW_MS);
    }

    private static ConsumerRecord<byte[], byte[]> record(long offset, String key, String value, long timeMs) {
        return new ConsumerRecord<>(
                "quotes",
                0,
                offset,
                timeMs,
                TimestampType.CREATE_TIME,
                0,
                0,
                key.getBytes(StandardCharsets.UTF_8),
                value == null ? null : value.getBytes(StandardCharsets.UTF_8),
                new RecordHeaders(),
                Optional.empty());
    }
}
