package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.publishers.thread.Doorbell;
import io.smilefeed.publishers.thread.Worker;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloodGateTest {
    private static final long MILLISECOND_NS = 1_000_000;

    @ParameterizedTest
    @CsvSource({"1, 0", "10, 0", "25, 0", "200, 200", "2000, 200"})
    void onlyASustainedFloodKeepsTheGateShut(int ticksPerMs, long waitMs) {
        FloodGate gate = new FloodGate(Duration.ofMillis(200), 0);
        gate.count(50_000); // an opening burst
        long lastWaitNs = 0;
        for (long nowNs = 0; nowNs < 10_000 * MILLISECOND_NS; nowNs += MILLISECOND_NS) {
            gate.count(ticksPerMs);
            if (gate.shutForNs(nowNs) <= 0) {
                gate.passed(nowNs);
                lastWaitNs = gate.shutForNs(nowNs);
            }
        }
        assertThat(lastWaitNs).isEqualTo(waitMs * MILLISECOND_NS);
    }

    @Test
    void theSlowLaneStandsAsideForAFloodButNotForEver() {
        InboxLane lane = new InboxLane(new Doorbell(Doorbell.Idle.PARK), Duration.ZERO, 1);
        assertThat(lane.turn()).isEqualTo(Worker.UNTIL_RUNG);
        lane.standAside(Duration.ofDays(1).toNanos());
        long firstNs = lane.turn();
        assertThat(firstNs).isEqualTo(Duration.ofSeconds(5).toNanos());
        lane.standAside(Duration.ofDays(1).toNanos());
        assertThat(lane.turn()).as("more flood does not restart the wait").isNotEqualTo(firstNs);
        lane.hurry();
        assertThat(lane.turn()).isEqualTo(Worker.UNTIL_RUNG);
    }
}
