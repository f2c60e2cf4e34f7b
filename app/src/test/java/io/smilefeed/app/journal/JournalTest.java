package io.smilefeed.app.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.ingest.journal.Segments;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 5);
    private static final String OIS = "IR_SWAP/RATE/EUR/2D/1D/";

    @TempDir
    Path folder;

    private final List<String> live = new ArrayList<>();
    private final List<String> replayed = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private static Configuration configuration(String... assignments) {
        return Configuration.load(null, List.of(assignments), ConfigOptions.known());
    }

    private static SliceSink into(List<String> lines) {
        return (envelope, key, slice) ->
                lines.add(envelope.version() + " " + key + " " + (slice == null ? null : slice.toSlice()));
    }

    /** Ticks, withdrawals, doubts and date rolls on two lanes that cut their cycles apart. */
    private void record(int ticks, int doubtLength, String... settings) {
        List<String> all = new ArrayList<>(List.of(settings));
        all.add("journal.dir=" + folder);
        Configuration configuration = configuration(all.toArray(String[]::new));
        Random random = new Random(5);
        try (Journal journal = Journal.open(configuration)) {
            Market market = configuration.market("EUR").orElseThrow();
            List<RecordedGraph> lanes =
                    List.of(journal.graph(market, Lane.RATES, DAY), journal.graph(market, Lane.SLOW, DAY));
            for (int version = 0; version < ticks; version++) {
                QuoteKey key = QuoteKeys.parse(OIS + (1 + random.nextInt(4)) + "Y");
                double rate = 0.02 + 0.001 * random.nextDouble();
                Tick tick = switch (random.nextInt(10)) {
                    case 0 -> new Tick().set(key, Double.NaN);
                    case 1 -> new Tick().set(QuoteKey.AS_OF, (double) DAY.toEpochDay() + random.nextInt(9));
                    case 2, 3, 4 ->
                        new Tick().set(key, rate, rate - 1e-4, rate + 1e-4).withDoubt("?".repeat(doubtLength));
                    default -> new Tick().set(key, rate);
                };
                for (RecordedGraph lane : lanes) {
                    lane.accept(tick);
                    if (random.nextInt(20) == 0) {
                        lane.republish();
                    }
                    if (random.nextBoolean()) {
                        lane.cycle(version, into(live));
                    }
                }
            }
        }
    }

    private JournalReplay.Outcome replay(Path path, String... settings) throws IOException {
        return JournalReplay.run(path, configuration(settings), Instant.MAX, true, into(replayed), warnings::add);
    }

    private Path onlySegment() throws IOException {
        assertThat(Segments.in(folder)).hasSize(1);
        return Segments.in(folder).get(0);
    }

    @Test
    void aReplayPublishesWhatTheLanesDidUnderTheRecordedSettings() throws IOException {
        record(300, 5, "curve.interpolation=cubic");
        assertThat(JournalReplay.isJournal(folder)).isTrue();
        assertThat(replay(folder).firstDifference()).isEmpty();
        assertThat(replayed).hasSizeGreaterThan(300).isEqualTo(live);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anotherSettingShowsAsTheFirstDifference() throws IOException {
        record(50, 5);
        assertThat(replay(folder, "curve.interpolation=cubic").firstDifference().orElseThrow())
                .contains("market EUR", "curve/EUR-ESTR/nodes differs in its numbers");
    }

    @Test
    void eachSegmentReplaysOnItsOwnAndTheOldestAreDeleted() throws IOException {
        record(1_500, 10_000, "journal.segmentMb=1", "journal.maxMb=4");
        List<Path> segments = Segments.in(folder);
        assertThat(segments).hasSizeBetween(2, 4).doesNotContain(folder.resolve("00000001.journal"));
        for (Path segment : segments.subList(0, segments.size() - 1)) {
            replayed.clear();
            assertThat(replay(segment).firstDifference()).isEmpty();
            assertThat(replayed).isNotEmpty();
            assertThat(new HashSet<>(live).containsAll(replayed)).isTrue();
        }
    }

    @Test
    void aTakeoversRemovalsReplayAndTicksThatMoveNothingAreNotHoarded() throws IOException {
        Configuration configuration = configuration("journal.dir=" + folder);
        try (Journal journal = Journal.open(configuration)) {
            RecordedGraph lane = journal.graph(configuration.market("EUR").orElseThrow(), Lane.RATES, DAY);
            lane.graph().inherit("curve/EUR-OLD/nodes", Lane.RATES, Channel.SURFACES);
            Tick tick = new Tick().set(QuoteKeys.parse(OIS + "1Y"), 0.02);
            lane.accept(tick);
            lane.cycle(1, into(live));
            assertThat(lane.isDirty()).isFalse();
            IntStream.range(0, 10_000).forEach(repeat -> lane.accept(tick));
            assertThat(lane.isDirty()).isTrue();
            assertThat(lane.cycle(2, into(live))).isZero();
            assertThat(lane.isDirty()).isFalse();
        }
        assertThat(replay(folder).firstDifference()).isEmpty();
        assertThat(replayed).isEqualTo(live).contains("1 curve/EUR-OLD/nodes null");
    }

    @Test
    void aTornLastRecordIsDroppedWithAWarning() throws IOException {
        record(50, 5);
        long cycles = replay(folder).cycles();
        byte[] whole = Files.readAllBytes(onlySegment());
        Files.write(onlySegment(), Arrays.copyOf(whole, whole.length - 3));
        assertThat(replay(folder).cycles()).isEqualTo(cycles - 1);
        assertThat(warnings).singleElement().asString().contains("torn");
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        record(5, 5);
        byte[] bytes = Files.readAllBytes(onlySegment());
        bytes[11] = 2;
        Files.write(onlySegment(), bytes);
        assertThatThrownBy(() -> replay(folder)).hasMessageContaining("journal format 2");
    }

    @Test
    void noDamagedByteGoesUnnoticed() throws IOException {
        record(20, 5);
        Path segment = onlySegment();
        byte[] whole = Files.readAllBytes(segment);
        long seed = 11;
        Random random = new Random(seed);
        for (int trial = 0; trial < 150; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
            Files.write(segment, bytes);
            warnings.clear();
            try {
                replay(segment);
                assertThat(warnings).as("seed %d, trial %d", seed, trial).hasSize(1);
            } catch (IOException e) {
                assertThat(e).hasMessageContaining(segment.toString());
            }
        }
    }

    @Test
    void nonsenseWithAValidChecksumGivesAnErrorOrADifferenceAndNeverACrash() throws IOException {
        record(20, 5);
        Path segment = onlySegment();
        byte[] whole = Files.readAllBytes(segment);
        List<Integer> frames = new ArrayList<>();
        for (int at = 12; at < whole.length; at += 12 + ByteBuffer.wrap(whole).getInt(at)) {
            frames.add(at);
        }
        Random random = new Random(12);
        int noticed = 0;
        for (int trial = 0; trial < 150; trial++) {
            ByteBuffer bytes = ByteBuffer.wrap(whole.clone());
            int frame = frames.get(1 + random.nextInt(frames.size() - 1));
            bytes.put(frame + 12 + random.nextInt(bytes.getInt(frame)), (byte) random.nextInt());
            CRC32C crc = new CRC32C();
            crc.update(bytes.array(), frame + 12, bytes.getInt(frame));
            Files.write(segment, bytes.putInt(frame + 8, (int) crc.getValue()).array());
            try {
                noticed += replay(segment).firstDifference().isPresent() ? 1 : 0;
            } catch (IOException e) {
                noticed++;
            }
        }
        assertThat(noticed).as("seed 12").isGreaterThan(75);
    }
}
