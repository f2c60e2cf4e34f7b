package io.smilefeed.client.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class CycleAssemblerTest {
    private static final String SURFACES = "surfaces";

    private final List<String> cycles = new ArrayList<>();
    private final CycleAssembler assembler = new CycleAssembler(
            "EUR",
            changes -> cycles.add(changes.entrySet().stream()
                    .map(change -> (change.getValue().isPresent() ? "" : "-") + change.getKey())
                    .collect(Collectors.joining(" "))));
    private long offset;

    @Test
    void aCycleIsHeldBackUntilItsLastRecord() {
        send("a/1", "rates", 5, 2);
        remove("a/2", "rates", 5, 1);
        assertThat(cycles).isEmpty();
        send("a/3", "rates", 5, 0);
        assertThat(cycles).containsExactly("a/1 -a/2 a/3");
    }

    @Test
    void lanesAndTopicsKeepTheirOwnCycles() {
        send("a/1", "rates", 5, 1);
        send("c/1", "credit", 7, 0);
        assembler.accept(record("sensitivities", "s/1", new byte[0], new CycleMark("rates", 6, 0)));
        send("a/2", "rates", 5, 0);
        assertThat(cycles).containsExactly("c/1", "s/1", "a/1 a/2");
    }

    @Test
    void aLanesNextCycleClosesAnIncompleteOneEvenAtTheSameVersion() {
        send("a/1", "rates", 5, 3);
        send("a/2", "rates", 6, 1);
        send("a/3", "rates", 6, 2);
        assertThat(cycles).containsExactly("a/1", "a/2");
    }

    @Test
    void duplicatesAndCompactedGapsLeaveACycleWhole() {
        send("a/1", "rates", 5, 9);
        send("a/1", "rates", 5, 9);
        send("a/2", "rates", 5, 0);
        assertThat(cycles).containsExactly("a/1 a/2");
    }

    @Test
    void aVersionThatGoesBackIsIgnoredAlsoForARemovedKey() {
        send("a/1", "rates", 9, 1);
        remove("a/2", "rates", 9, 0);
        remove("a/1", "rates", 8, 1);
        send("a/2", "rates", 8, 0);
        assertThat(cycles).containsExactly("a/1 -a/2");
    }

    @Test
    void aLowerVersionThatNobodyOverwritesIsTheTruthInTheEnd() {
        send("a/1", "rates", 1000, 1);
        send("a/2", "rates", 1000, 0);
        remove("a/1", "rates", 300, 1);
        send("a/2", "rates", 300, 0);
        send("a/2", "rates", 1001, 0);
        assertThat(assembler.adoptDroppedBefore(Long.MIN_VALUE)).isFalse();
        assertThat(assembler.isInDoubt()).isTrue();
        assertThat(assembler.adoptDroppedBefore(Long.MAX_VALUE)).isTrue();
        assertThat(assembler.isInDoubt()).isFalse();
        send("a/1", "rates", 301, 0);
        assertThat(cycles).containsExactly("a/1 a/2", "a/2", "-a/1", "a/1");
    }

    @Test
    void aDeposedServiceNeitherEndsNorHoldsUpItsSuccessorsCycle() {
        send("a/1", "rates", 9, 1);
        send("a/1", "rates", 8, 0);
        assertThat(cycles).isEmpty();
        send("a/2", "rates", 9, 0);
        send("a/2", "rates", 8, 3);
        send("a/3", "rates", 10, 0);
        assertThat(cycles).containsExactly("a/1 a/2", "a/3");
    }

    @Test
    void aCatchUpWaitsOnlyForCyclesThatBeganWithinIt() {
        send("a/1", "rates", 5, 1);
        send("c/1", "credit", 5, 1);
        assertThat(assembler.isOpenBefore(SURFACES, 1)).isTrue();
        assembler.closeBefore(SURFACES, 1);
        assertThat(assembler.isOpenBefore(SURFACES, 1)).isFalse();
        assertThat(cycles).containsExactly("a/1");
    }

    @Test
    void withoutHeadersTheBodyPlacesARecord() {
        for (int remaining = 1; remaining >= 0; remaining--) {
            Slice slice = new Slice("a", "" + remaining, Status.OK, List.of(), List.of(), List.of());
            String json = SliceJson.of(new SliceMessage("EUR", LocalDate.EPOCH, "rates", 5, remaining, slice));
            assembler.accept(record(SURFACES, slice.key(), json.getBytes(StandardCharsets.UTF_8), null));
        }
        assembler.accept(record(SURFACES, "a/1", null, null));
        assembler.accept(record(SURFACES, "junk", new byte[1], null));
        assertThat(cycles).containsExactly("a/1 a/0", "-a/1");
    }

    private void send(String key, String lane, long version, int remaining) {
        assembler.accept(record(SURFACES, key, new byte[0], new CycleMark(lane, version, remaining)));
    }

    private void remove(String key, String lane, long version, int remaining) {
        assembler.accept(record(SURFACES, key, null, new CycleMark(lane, version, remaining)));
    }

    private ConsumerRecord<byte[], byte[]> record(String topic, String key, byte[] value, CycleMark mark) {
        ConsumerRecord<byte[], byte[]> record =
                new ConsumerRecord<>(topic, 0, offset++, key.getBytes(StandardCharsets.UTF_8), value);
        if (mark != null) {
            mark.headers().forEach(record.headers()::add);
        }
        return record;
    }
}
