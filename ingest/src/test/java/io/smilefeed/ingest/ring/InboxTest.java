package io.smilefeed.ingest.ring;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class InboxTest {
    private static final LocalDate DAY = LocalDate.of(2025, 2, 10);
    private static final QuoteKey KEY = QuoteKeys.parse("IR_SWAP/RATE/EUR/2D/6M/5Y");

    private final Inbox inbox = new Inbox();
    private final Tick tick = new Tick();
    private final Cut cut = new Cut();
    private final List<Double> values = new ArrayList<>();

    @Test
    void aLaneGetsTheLatestValueWithTheLatestVersionAndTheOldestTime() {
        inbox.put(tick.set(KEY, 0.01));
        inbox.cut(cut.set(1, 10, 100, DAY));
        inbox.put(tick.set(KEY, 0.02));
        assertThat(inbox.drain(taken -> values.add(taken.value())))
                .as("half a batch")
                .isNull();
        inbox.cut(cut.set(2, 20, 200, DAY));

        Cut drained = inbox.drain(taken -> values.add(taken.value()));
        assertThat(values).containsExactly(0.02);
        assertThat(List.of(drained.number(), drained.version(), drained.tickNs()))
                .containsExactly(2L, 20L, 100L);
    }

    @Test
    void aCutWithNoTickWakesTheLaneOnlyForANewDate() {
        assertThat(inbox.cut(cut.set(1, 10, 0, DAY))).isTrue();
        assertThat(inbox.cut(cut.set(2, 20, 0, DAY))).isFalse();
        assertThat(inbox.cut(cut.set(3, 20, 0, DAY.plusDays(1)))).isTrue();
    }
}
