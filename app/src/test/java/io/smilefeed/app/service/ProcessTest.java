package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.config.Configuration;
import io.smilefeed.core.slice.Topics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes that are killed, frozen and stopped. */
class ProcessTest {
    /** The group notices a silent member within two seconds. */
    private static final String[] QUICK_GROUP = {"kafka.session.timeout.ms=2000", "kafka.heartbeat.interval.ms=200"};

    @TempDir
    Path folder;

    @Test
    void aKilledServiceRestartsWithNothingLostAndAStopSignalDrains() throws Exception {
        String state = folder.resolve("state").toString();
        // With this timeout, only taking the dead one's place in the group ends the wait in time.
        try (Desk desk = new Desk("EUR", "kafka.session.timeout.ms=600000", "kafka.max.poll.interval.ms=600000")) {
            TickStream ticks = desk.open(Desk.SMALL).ticks();
            try (Launched first = Launched.run(folder, desk.settings, "--state-dir", state)
                            .ready();
                    Launched second = Launched.run(folder, desk.settings, "--state-dir", state)) {
                assertThat(second.exitStatus()).isEqualTo(2);
                assertThat(second.err()).hasLineCount(1).contains(state + " is in use by another process");
                desk.awaitCold();
                try (Ticker ticker = new Ticker(desk, ticks)) {
                    Desk.await("slices under load", () -> !desk.tape.read().isEmpty());
                    first.close();
                }
            }
            desk.send(ticks, 500);
            try (Launched restarted =
                    Launched.run(folder, desk.settings, "--state-dir", state).ready()) {
                desk.awaitCold();
                desk.send(ticks, 2_000);
                desk.offset();
                assertThat(restarted.stop()).as(restarted.err()).isZero();
                assertThat(restarted.err()).doesNotContain("WARN");
            }
            desk.tape.read();
            desk.assertCold();
            assertThat(desk.tape.regressions).isEmpty();
        }
    }

    @Test
    void twoInstancesShareTheMarketsAndOneTakesOverFromCompactedTopics() throws Exception {
        try (Desk one = new Desk("EUR");
                Desk other = new Desk("EUR")) {
            List<String> settings = SharedBroker.settings(one.market, other.market);
            settings.addAll(List.of(QUICK_GROUP));
            List<Desk> desks = List.of(one, other);
            desks.forEach(desk -> desk.open(Desk.SMALL));
            try (Launched doomed = Launched.run(folder, settings).ready();
                    Service survivor = Service.start(
                            Configuration.load(null, settings, ConfigOptions.known()),
                            null,
                            null,
                            ServiceObserver.NONE)) {
                Desk.await(
                        "a share",
                        () -> survivor.status().markets().size() == 1
                                && survivor.status().ready());
                Desk far = survivor.status().markets().get(0).name().equals(one.market) ? other : one;
                String key = far.key("IR_SWAP");
                far.send(key, far.value(key) + 2e-4);
                far.sendRaw(key, "#N/A");
                far.compact(key);
                far.awaitCold();
                Desk.await(
                        "the saved quote",
                        () -> !far.tape.all(Topics.state(far.market)).isEmpty());

                doomed.close();
                desks.forEach(desk -> desk.send(desk.key("CAPFLOOR"), desk.value(desk.key("CAPFLOOR")) + 1e-4));
                for (Desk desk : desks) {
                    desk.settle(survivor);
                    desk.assertCold();
                    assertThat(desk.tape.regressions).isEmpty();
                }
                assertThat(survivor.status().markets())
                        .extracting(MarketStatus::name)
                        .containsExactlyInAnyOrder(one.market, other.market);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"at-least-once", "exactly-once"})
    void aFrozenInstanceThatWakesCannotOverwriteItsSuccessor(String delivery) throws Exception {
        try (Desk desk = new Desk("EUR", QUICK_GROUP)) {
            // The zombie's producer lingers, so it is frozen with slices that it has yet to send.
            desk.settings.addAll(List.of("publish.delivery=" + delivery, "kafka.transaction.timeout.ms=4000"));
            List<String> lingering = new ArrayList<>(desk.settings);
            lingering.add("kafka.producer.linger.ms=300");
            TickStream ticks = desk.open(Desk.SMALL).ticks();
            desk.sendRaw(desk.key("IR_SWAP"), "#N/A");
            try (Launched zombie = Launched.run(folder, lingering).ready()) {
                desk.awaitCold();
                try (Ticker ticker = new Ticker(desk, ticks)) {
                    Desk.await("slices under load", () -> !desk.tape.read().isEmpty());
                    zombie.signal("STOP");
                }
                desk.send(ticks, 2_000);
                try (Service successor = desk.start()) {
                    desk.settle(successor);
                    desk.assertCold();
                    zombie.signal("CONT");
                    zombie.awaitLog("has lost " + desk.market);
                    assertThat(zombie.stop()).isZero();
                    desk.awaitCold();
                }
            }
            if (delivery.equals("exactly-once")) {
                assertThat(desk.tape.regressions).isEmpty();
                assertThat(desk.tape.brokenCycles).isEmpty();
                assertThat(desk.rejects()).hasSize(1);
            }
        }
    }

    @Test
    void exactlyOnceShowsOnlyWholeCyclesAndEachRejectOnceAcrossAKill() throws Exception {
        Path state = folder.resolve("state");
        try (Desk desk = new Desk("EUR", "publish.delivery=exactly-once")) {
            TickStream ticks = desk.open(Desk.SMALL).ticks();
            int bad = 0;
            try (Launched killed = Launched.run(folder, desk.settings, "--state-dir", state.toString())
                    .ready()) {
                for (; bad < 200; bad++) {
                    desk.send(ticks, 5);
                    desk.sendRaw(desk.key("IR_SWAP"), "bad " + bad);
                    desk.offset();
                    Thread.sleep(2);
                }
            }
            try (Service service = desk.start(state, ServiceObserver.NONE)) {
                desk.settle(service);
            }
            desk.assertCold();
            assertThat(desk.tape.brokenCycles).isEmpty();
            assertThat(desk.tape.regressions).isEmpty();
            assertThat(desk.rejects()).hasSize(bad).doesNotHaveDuplicates();
        }
    }

    @Test
    void runWithItsOwnBrokerServesAndStopsCleanly() throws Exception {
        List<String> settings = List.of("warmUp=0");
        try (Launched run = Launched.run(
                        folder,
                        settings,
                        "--embedded-broker",
                        "--broker-port",
                        "0",
                        "--state-dir",
                        folder.resolve("state").toString())
                .ready()) {
            assertThat(run.out()).matches("ready http://127\\.0\\.0\\.1:\\d+/ kafka 127\\.0\\.0\\.1:\\d+\n");
            assertThat(run.stop()).isZero();
            assertThat(run.err()).contains("Taking on EUR, GBP, USD").doesNotContain("WARN", "ERROR");
        }
    }
}
