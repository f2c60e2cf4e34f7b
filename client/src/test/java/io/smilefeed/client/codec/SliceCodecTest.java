package io.smilefeed.client.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.testkit.Allocation;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.DirectBuffer;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SliceCodecTest {
    private static final long SEED = 4711;
    private static final LocalDate DAY = LocalDate.of(2025, 2, 10);
    private static final String CAPLETS = """
            {"market":"EUR","surface":"caplet/EUR-EURIBOR-6M","slice":"0.02","asOf":"2025-02-10","lane":"rates",\
            "version":12,"remaining":3,"format":1,"status":"ok","notes":[],"values":{"strike":0.02,"volType":"normal"},\
            "table":{"fixingDate":["2025-08-08","2026-02-10"],"vol":[0.007,null]}}""";

    private final Envelope envelope = new Envelope().set("EUR", DAY, Lane.RATES, Channel.SURFACES, 12, 3);
    private final SliceBuffer draft = new SliceBuffer("caplet/EUR-EURIBOR-6M", "0.02");
    private final SliceBuffer published = new SliceBuffer(draft.surface(), draft.name());
    private final ColumnBuffer strike = draft.addNumber("strike");
    private final ColumnBuffer volType = draft.addText("volType");
    private final ColumnBuffer dates = draft.addTextColumn("fixingDate");
    private final ColumnBuffer vols = draft.addNumberColumn("vol");

    SliceCodecTest() {
        strike.set(0.02);
        volType.set("normal");
        draft.resize(2);
        dates.fill(new String[] {"2025-08-08", "2026-02-10"}, 0);
        vols.fill(new double[] {0.007, Double.NaN}, 0);
    }

    @Test
    void jsonHasTheDocumentedShape() {
        byte[] bytes = encode(SliceFormat.JSON.newEncoder());
        assertThat(new String(bytes, StandardCharsets.UTF_8)).isEqualTo(CAPLETS);
        assertThat(SliceJson.of(SliceDecoder.decode(bytes))).isEqualTo(CAPLETS);
    }

    @ParameterizedTest
    @EnumSource
    void anySequenceOfChangesSurvivesTheRoundTrip(SliceFormat format) {
        checkRandomChanges(format.newEncoder());
    }

    @Test
    void keptBytesStayWithinTheirBudgetAndGoWithTheirKey() {
        JsonEncoder encoder = new JsonEncoder(300);
        checkRandomChanges(encoder);
        assertThat(encoder.spareBytes()).isBetween(0L, 299L);
        encoder.forget(published.key());
        assertThat(encoder.spareBytes()).isEqualTo(300);
    }

    @Test
    void slicesThatOftenShareAColumnKeepTheirOwnNumbers() {
        SliceEncoder encoder = SliceFormat.JSON.newEncoder();
        SplittableRandom random = new SplittableRandom(SEED);
        List<SliceBuffer> strikes =
                List.of(published, new SliceBuffer(draft.surface(), "0.03"), new SliceBuffer(draft.surface(), "0.04"));
        double[] numbers = {0.0, -0.0, 0.01, Double.NaN};
        for (int step = 0; step < 3000; step++) {
            draft.resize(random.nextInt(1, 3));
            vols.set(0, numbers[random.nextInt(numbers.length)]);
            strikes.get(random.nextInt(3)).copyNumbers(draft);
            SliceBuffer slice = strikes.get(random.nextInt(3));
            assertThat(SliceDecoder.decode(bytes(encoder.encode(envelope, slice))))
                    .as("seed %d, step %d", SEED, step)
                    .isEqualTo(envelope.toMessage(slice));
        }
    }

    @Test
    void aBufferThatIsWrittenDirectlyIsNeverServedFromMemory() {
        SliceEncoder encoder = SliceFormat.JSON.newEncoder();
        encoder.encode(envelope, draft);
        strike.set(0.03);
        assertThat(SliceDecoder.decode(bytes(encoder.encode(envelope, draft)))
                        .slice()
                        .number("strike"))
                .isEqualTo(0.03);
    }

    @ParameterizedTest
    @EnumSource
    void steadyEncodingAllocatesNothing(SliceFormat format) {
        SliceEncoder encoder = format.newEncoder();
        draft.note(Status.PARTIAL).append("A \"note\" in €.");
        assertThat(Allocation.steadyBytes(1000, step -> {
                    vols.set(0, 0.007 + step * 1e-7);
                    published.copyNotes(draft);
                    published.copyNumbers(draft);
                    encoder.encode(envelope, published);
                }))
                .isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedMessageIsReadOrRefusedButNeverCrashes(SliceFormat format) {
        byte[] good = encode(format.newEncoder());
        SplittableRandom random = new SplittableRandom(SEED);
        for (int length = 0; length < good.length; length++) {
            byte[] cut = Arrays.copyOf(good, length);
            assertThatThrownBy(() -> SliceDecoder.decode(cut)).hasMessageStartingWith("Not a slice: ");
        }
        for (int i = 0; i < 5000; i++) {
            byte[] damaged = good.clone();
            damaged[random.nextInt(good.length)] = (byte) random.nextInt();
            try {
                SliceDecoder.decode(damaged);
            } catch (RuntimeException e) {
                assertThat(e).as("seed %d, round %d", SEED, i).hasMessageStartingWith("Not a slice: ");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format\":1|\"format\":2|format 2",
                "\"lane\"|\"road\"|the field lane is missing",
                "0.007,null|0.007|the column vol differs in length",
                "0.007,null|0.007,true|vol does not hold only",
                "\"ok\"|\"fine\"|the status fine is unknown"
            })
    void aRefusalNamesItsCause(String good, String bad, String cause) {
        byte[] bytes = CAPLETS.replace(good, bad).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> SliceDecoder.decode(bytes)).hasMessageContaining(cause);
    }

    @Test
    void headersArePlainText() {
        CycleMark mark = new CycleMark("rates", 4711, 2);
        assertThat(mark.headers())
                .map(header -> header.key() + "=" + new String(header.value(), StandardCharsets.UTF_8))
                .containsExactly("lane=rates", "version=4711", "remaining=2");
        assertThat(CycleMark.of(new RecordHeaders(mark.headers()))).contains(mark);
        assertThat(CycleMark.of(new RecordHeaders())).isEmpty();
    }

    @Test
    void aHeartbeatSurvivesTheRoundTrip() {
        Heartbeat beat = new Heartbeat("EUR", "host \"a\"", 1_739_000_000_000L, 1000, -1);
        assertThat(Heartbeat.parse(beat.toJson())).isEqualTo(beat);
    }

    private void checkRandomChanges(SliceEncoder encoder) {
        SplittableRandom random = new SplittableRandom(SEED);
        ColumnBuffer flags = draft.addFlagColumn("quoted");
        String[] texts = {"", "a,", "\"\\\n\u0001", "é€😀", "</script>"};
        for (int step = 0; step < 2000; step++) {
            int row = random.nextInt(Math.max(1, draft.rows()));
            switch (random.nextInt(9)) {
                case 0 -> draft.resize(random.nextInt(40));
                case 1 -> dates.set(row, texts[random.nextInt(texts.length)]);
                case 2 -> flags.set(row, random.nextBoolean());
                case 3 -> strike.show(random.nextBoolean());
                case 4 -> dates.show(random.nextBoolean());
                case 5 ->
                    draft.note(List.of(Status.values()).get(random.nextInt(4)))
                            .append(texts[random.nextInt(texts.length)]);
                case 6 -> draft.clearNotes();
                case 7 ->
                    envelope.set(
                            texts[row % 2],
                            DAY.plusDays(row % 3),
                            List.of(Lane.values()).get(step % 3),
                            Channel.SURFACES,
                            random.nextLong(),
                            row);
                default -> vols.set(row, random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-20, 20)));
            }
            assertThat(SliceDecoder.decode(encode(encoder)))
                    .as("seed %d, step %d", SEED, step)
                    .isEqualTo(envelope.toMessage(draft));
        }
    }

    private byte[] encode(SliceEncoder encoder) {
        published.copyNotes(draft);
        published.copyNumbers(draft);
        return bytes(encoder.encode(envelope, published));
    }

    private static byte[] bytes(DirectBuffer buffer) {
        return Arrays.copyOf(buffer.byteArray(), buffer.capacity());
    }
}
