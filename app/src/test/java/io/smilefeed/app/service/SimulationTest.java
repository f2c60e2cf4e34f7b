package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.app.simulator.SyntheticQuote;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.core.quote.Tick;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives a real service with seeded ticks, bad quotes, withdrawals, date rolls and restarts, and compares its topics with
 * a cold calibration after each step. The system properties {@code simulation.events}, {@code simulation.burst} (the most
 * events in a step) and {@code simulation.seed} make a longer or another run.
 */
class SimulationTest {
    private static final long EVENTS = Long.getLong("simulation.events", 120);
    private static final int BURST = Integer.getInteger("simulation.burst", 1);
    private static final long SEED = Long.getLong("simulation.seed", 5);
    private static final int STEPS_PER_RESTART = 20;
    private static final List<String> BAD =
            List.of("NaN", "Infinity", "#N/A", "36100", "-7", "{\"bid\":2,\"ask\":1}", "1,5");

    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Deque<Tick> withdrawn = new ArrayDeque<>();

    @Test
    void theTopicsEqualAColdCalibrationAfterEveryStep(@TempDir Path state) throws Exception {
        try (Desk desk = new Desk("USD")) {
            SyntheticMarket market = desk.open(new MarketSize(3, 4, 10));
            TickStream ticks = market.ticks();
            Service service = desk.start();
            long steps = 0;
            long restarts = 0;
            try {
                for (long event = 0; event < EVENTS; steps++) {
                    boolean restart = random.nextInt(STEPS_PER_RESTART) == 0;
                    if (restart) {
                        service.close();
                        restarts++;
                    }
                    for (int left = 1 + random.nextInt(BURST); left > 0; left--, event++) {
                        sendEvent(desk, market, ticks);
                    }
                    if (restart) {
                        service = desk.start(random.nextBoolean() ? state : null, ServiceObserver.NONE);
                    }
                    desk.settle(service);
                    assertThat(desk.cold().firstDifference(desk.tape.slices()))
                            .as("seed %d, event %d", SEED, event)
                            .isEmpty();
                    assertThat(service.status().problems())
                            .as("seed %d", SEED)
                            .noneMatch(problem -> problem.startsWith("Unexpected"));
                }
            } finally {
                service.close();
            }
            assertThat(restarts).isPositive();
            assertThat(desk.tape.regressions).as("seed %d", SEED).isEmpty();
            assertThat(desk.tape.brokenCycles).as("seed %d", SEED).isEmpty();
            System.out.printf("seed %d: %d events, %d checks, %d restarts%n", SEED, EVENTS, steps, restarts);
        }
    }

    private void sendEvent(Desk desk, SyntheticMarket market, TickStream ticks) {
        SyntheticQuote any = market.quotes().get(random.nextInt(market.quotes().size()));
        int kind = random.nextInt(100);
        if (kind < 8) {
            desk.sendRaw(random.nextInt(8) == 0 ? "AS_OF" : any.key().text(), BAD.get(random.nextInt(BAD.size())));
        } else if (kind < 14 && withdrawn.size() < 10) {
            withdrawn.add(new Tick().set(any.key(), any.value()));
            desk.send(new Tick().set(any.key(), Double.NaN));
        } else if (kind < 20 && !withdrawn.isEmpty()) {
            desk.send(withdrawn.remove());
        } else if (kind >= 98) {
            desk.send("AS_OF", (double) Desk.DAY.plusDays(random.nextInt(60)).toEpochDay());
        } else {
            desk.send(ticks, 1);
        }
    }
}
