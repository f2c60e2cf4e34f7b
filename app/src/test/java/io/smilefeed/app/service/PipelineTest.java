package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.Main;
import io.smilefeed.app.journal.JournalReplay;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.files.FileFormat;
import io.smilefeed.ingest.files.QuoteFiles;
import io.smilefeed.testkit.Requires;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
    @Test
    void aRealMarketDayIsFedAndReadBackAndKcatMovesOneStrike() throws Exception {
        Path day = Requires.shared("markets/eur-2016-02-05.csv");
        Path kcat = Requires.program("kcat");
        try (Desk desk = new Desk("EUR");
                Service service = desk.start()) {
            List<String> feed = new ArrayList<>(List.of("feed", day.toString()));
            desk.settings.forEach(setting -> feed.addAll(List.of("--set", setting)));
            assertThat(Main.run(feed.toArray(String[]::new))).isZero();
            try (QuoteFiles files = QuoteFiles.open(
                    List.of(day), FileFormat.DETECT, desk.configuration().markets())) {
                files.ticks(rejection -> {})
                        .get(desk.market)
                        .forEach(tick -> desk.standing.put(tick.key().text(), tick));
            }
            long fed = desk.tape.all(Topics.quotes(desk.market)).size();
            assertThat(service.awaitPublished(desk.market, fed - 1, Desk.PATIENCE))
                    .isTrue();
            desk.awaitCold();
            Slice before = desk.tape.slices().get("caplet/EUR-EURIBOR-6M/0.02").slice();

            String key = "CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.02";
            Process sender = new ProcessBuilder(
                            kcat.toString(),
                            "-P",
                            "-b",
                            SharedBroker.servers(),
                            "-t",
                            Topics.quotes(desk.market),
                            "-K=")
                    .start();
            try (OutputStream line = sender.getOutputStream()) {
                line.write(Desk.bytes(key + "=0.0081\n"));
            }
            assertThat(sender.waitFor()).isZero();
            assertThat(service.awaitPublished(desk.market, fed, Desk.PATIENCE)).isTrue();

            List<ConsumerRecord<byte[], byte[]>> moved = desk.tape.read();
            assertThat(moved)
                    .allMatch(record -> Tape.mark(record).version() == fed)
                    .allMatch(record -> Tape.key(record).contains("caplet"));
            assertThat(moved.stream().map(Tape::key).filter(name -> name.startsWith("caplet/")))
                    .containsExactly("caplet/EUR-EURIBOR-6M/0.02");
            assertThat(desk.tape.slices().get(before.key()).slice().column("vol"))
                    .isNotEqualTo(before.column("vol"));
            desk.standing.put(key, new Tick().set(QuoteKeys.parse(key), 0.0081));
            desk.assertCold();
            assertThat(desk.tape.brokenCycles).isEmpty();
        }
    }

    @Test
    void aBadRecordIsRejectedWithItsReasonAndThePreviousQuoteStands() throws Exception {
        try (Desk desk = new Desk("EUR");
                Service service = desk.start()) {
            desk.open(Desk.SMALL);
            desk.settle(service);
            String key = desk.key("IR_SWAP");
            List<String> values = List.of("NaN", "#N/A", "3.6", "{\"value\":", "[".repeat(500_000), "\u0000\ufffd");
            values.forEach(value -> desk.sendRaw(key, value));
            desk.sendRaw("IR_SWAP/RATE/" + "x".repeat(900_000), "0.01");
            desk.sendRaw("FX/RATE/EUR/USD", "1.1");
            assertThat(desk.settle(service)).isEmpty();

            Desk.await("the rejects", () -> desk.rejects().size() == values.size() + 1);
            assertThat(desk.rejects().get(2)).contains(key, "\"3.6\"", "percent", Topics.quotes(desk.market));
            MarketStatus status = service.status().markets().get(0);
            assertThat(status.rejected()).isEqualTo(values.size() + 1);
            assertThat(status.ignored()).isEqualTo(1);

            desk.send(key, desk.value(key) + 1e-4);
            assertThat(desk.settle(service)).isNotEmpty();
            desk.assertCold();
        }
    }

    @Test
    void stalledCreditAndSlowLanesDelayNoCapletAndThenConflate() throws Exception {
        AtomicBoolean stall = new AtomicBoolean();
        Set<Lane> stalled = ConcurrentHashMap.newKeySet();
        CompletableFuture<Void> release = new CompletableFuture<>();
        ServiceObserver staller = new ServiceObserver() {
            @Override
            public void calibrated(Lane lane, String model, long elapsedNs) {
                if (lane != Lane.RATES && stall.get()) {
                    stalled.add(lane);
                    release.join();
                }
            }
        };
        try (Desk desk = new Desk("USD");
                Service service = desk.start(null, staller)) {
            TickStream ticks = desk.open(new MarketSize(3, 4, 10)).ticks();
            desk.settle(service);
            stall.set(true);
            desk.send(desk.key("IR_SWAP"), desk.value(desk.key("IR_SWAP")) + 1e-5);
            Desk.await("both lanes to stall", () -> stalled.size() == 2);

            desk.send(ticks, 40_000); // more than the inbound ring holds
            desk.send(desk.key("CAPFLOOR"), desk.value(desk.key("CAPFLOOR")) + 1e-5);
            long last = desk.offset();
            Desk.await(
                    "the caplet",
                    () -> desk.tape.read().stream()
                            .anyMatch(record -> Tape.key(record).startsWith("caplet/")
                                    && Tape.mark(record).version() == last));
            assertThat(service.status().markets().get(0).conflated()).isPositive();

            release.complete(null);
            assertThat(desk.settle(service).stream()
                            .map(Tape::mark)
                            .filter(mark -> mark.lane().equals("credit"))
                            .map(mark -> mark.version())
                            .distinct())
                    .as("the stalled cycle, and one for all that came since")
                    .hasSize(2);
            desk.assertCold();
        } finally {
            release.complete(null);
        }
    }

    @Test
    void aSteadyTickAllocatesNothingFromTheInboundRingToTheOutbound() throws Exception {
        AtomicReference<Thread> rates = new AtomicReference<>();
        ServiceObserver finder = new ServiceObserver() {
            @Override
            public void calibrated(Lane lane, String model, long elapsedNs) {
                if (lane == Lane.RATES) {
                    rates.set(Thread.currentThread());
                }
            }
        };
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Desk desk = new Desk("EUR");
                Service service = desk.start(null, finder)) {
            TickStream ticks =
                    desk.open(new MarketSize(0, 0, 0)).ticks(); // curves: vector code allocates until compiled
            desk.settle(service);
            Desk.await("a round that allocates nothing", () -> {
                long before = threads.getThreadAllocatedBytes(rates.get().getId());
                for (int i = 0; i < 20; i++) {
                    desk.send(ticks, 1);
                    Desk.await("its slice", () -> !desk.tape.read().isEmpty());
                }
                return threads.getThreadAllocatedBytes(rates.get().getId()) == before;
            });
        }
    }

    @Test
    void timeAloneRollsTheDateAgesAQuoteAndBringsHeartbeats() throws Exception {
        AtomicReference<Duration> ahead = new AtomicReference<>(Duration.ZERO);
        try (Desk desk = new Desk("EUR", "quotes.maxAge=12h");
                Service service = Service.start(desk.configuration(), clock(ahead))) {
            desk.open(Desk.SMALL);
            desk.send("AS_OF", Double.NaN);
            desk.settle(service);
            SliceMessage today = desk.tape.slices().get("curve/EUR-ESTR/nodes");
            assertThat(today.slice().notes()).noneMatch(note -> note.contains("maximum age"));

            ahead.set(Duration.ofDays(7));
            Desk.await(
                    "the next week",
                    () -> !desk.tape.read().isEmpty()
                            && desk.tape
                                    .slices()
                                    .get("curve/EUR-ESTR/nodes")
                                    .asOf()
                                    .isAfter(today.asOf().plusDays(5)));
            desk.settle(service);
            Slice aged = desk.tape.slices().get("curve/EUR-ESTR/nodes").slice();
            assertThat(aged.status()).isEqualTo(Status.PARTIAL);
            assertThat(aged.notes()).anyMatch(note -> note.contains("maximum age"));
            Desk.await(
                    "a heartbeat",
                    () -> desk.tape.all(Topics.HEARTBEATS).stream()
                            .map(record -> Heartbeat.parse(record.value()))
                            .anyMatch(beat -> beat.market().equals(desk.market) && beat.version() == desk.offset()));
        }
    }

    @Test
    void aSliceTooLargeForItsTopicIsPublishedAsFailed() throws Exception {
        try (Desk desk = new Desk("EUR", "topics.max.message.bytes=5000", "risk=false");
                Service service = desk.start("publish.maxBytes=20000")) {
            desk.open(new MarketSize(0, 0, 0));
            desk.settle(service);
            Slice large =
                    desk.tape.slices().get("sensitivity/curve/EUR-ESTR/nodes").slice();
            assertThat(large.status()).isEqualTo(Status.FAILED);
            assertThat(large.notes()).singleElement().asString().contains("publish.maxBytes");
            assertThat(desk.tape.slices().get("curve/EUR-ESTR/nodes").slice().status())
                    .isEqualTo(Status.OK);
        }
    }

    @Test
    void theNewerGroupProtocolAndLanesThatDoNotParkServeAlike() throws Exception {
        try (Desk desk = new Desk("USD", "kafka.consumer.group.protocol=consumer", "lanes.idle=backoff")) {
            TickStream ticks = desk.open(new MarketSize(3, 4, 10)).ticks();
            try (Service service = desk.start()) {
                desk.send(ticks, 50);
                desk.settle(service);
                desk.assertCold();
                assertThat(service.status().errors()).isZero();
            }
        }
    }

    @Test
    void theWarmUpLeavesNoTraceInAMarket() throws Exception {
        try (Desk desk = new Desk("USD")) {
            TickStream ticks = desk.open(new MarketSize(3, 4, 10)).ticks();
            long endMs = ManagementFactory.getRuntimeMXBean().getUptime() + 2_500;
            for (int start = 0; start < 2; start++) { // the second reads what the first one's warm-up has left
                try (Service service = desk.start("warmUp=" + endMs + "ms")) {
                    desk.send(ticks, 10);
                    desk.settle(service);
                    desk.assertCold();
                    assertThat(service.status().errors()).isZero();
                    assertThat(service.status().problems()).isEmpty();
                }
            }
        }
    }

    @Test
    void aJournalOfABinaryRunReplaysToTheBit(@TempDir Path journal) throws Exception {
        try (Desk desk = new Desk("USD", "journal.dir=" + journal, "publish.format=sbe")) {
            TickStream ticks = desk.open(new MarketSize(3, 4, 10)).ticks();
            try (Service service = desk.start()) {
                for (int i = 0; i < 20; i++) {
                    desk.send(ticks, 10);
                    assertThat(desk.settle(service)).noneMatch(record -> record.value()[0] == '{');
                }
                assertThat(service.status().errors()).isZero();
            }
            desk.assertCold();
            JournalReplay.Outcome replayed = JournalReplay.run(
                    journal, desk.configuration(), Instant.MAX, true, (envelope, key, slice) -> {}, warning -> {});
            assertThat(replayed.firstDifference()).isEmpty();
            assertThat(replayed.cycles()).isGreaterThan(20);
        }
    }

    private static Clock clock(AtomicReference<Duration> ahead) {
        InstantSource source = () -> Instant.now().plus(ahead.get());
        return source.withZone(ZoneId.of("UTC"));
    }
}
