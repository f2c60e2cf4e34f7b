package io.smilefeed.perf.kafka;

import io.smilefeed.app.service.Service;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.perf.compare.Result;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * Ticks taken in per second under a flood. On two cores a live producer would be the limit for both sides, so each flood
 * is written in a transaction, and the clock starts when its commit shows it to the reader all at once. A flood is
 * deleted once it has been read, and not compacted, which would take a core during someone's next turn.
 */
public final class Throughput implements AutoCloseable {
    private static final int TAPE_LENGTH = 99_991; // a prime, so that each cycle meets new values
    private static final int TICKS = 2_000_000;

    /** More than any reader manages, so that no wait for the service outlasts its work. */
    private static final int FASTEST_TICKS_PER_MS = 20_000;

    private static final int WARM_UP_RATE = 1_000;

    private final Tape tape = Tape.mix(TAPE_LENGTH);
    private final Rig rig;
    private final Service service;
    private final Producer<byte[], byte[]> producer;
    private long sent;

    private Throughput(List<String> settings) throws InterruptedException {
        rig = new Rig(tape, 1, settings);
        service = rig.serve();
        rig.stopCompacting();
        producer = rig.producer(Map.of("linger.ms", 20, "transactional.id", "flood"));
        producer.initTransactions();
    }

    public static Result measure(boolean quick, List<String> settings) throws InterruptedException {
        double[] ours = new double[quick ? 5 : 15];
        double[] peer = new double[ours.length];
        try (Throughput floods = new Throughput(settings)) {
            floods.warmUp(Duration.ofSeconds(quick ? 8 : 60));
            for (int round = 0; round < ours.length; round++) {
                ours[round] = floods.ours();
                peer[round] = floods.peer();
            }
        }
        return Result.relative(median(ours), median(peer), "ticks/s");
    }

    /** A flood brings the lanes only five cycles a second, so steady ticks warm those. */
    private void warmUp(Duration longest) throws InterruptedException {
        try (Stopwatch steady = new Stopwatch(rig, tape, rig.markets)) {
            Jit.warm(longest, () -> steady.run(WARM_UP_RATE, 2));
        }
        ours();
        peer();
    }

    private double ours() throws InterruptedException {
        String market = rig.markets.get(0);
        long taken = Rig.total(service, ServiceStatus.MarketStatus::ticks) + TICKS;
        long slices = Rig.total(service, ServiceStatus.MarketStatus::slices);
        long startNs = flood(market);
        for (long left = TICKS; left > 0; left = taken - Rig.total(service, ServiceStatus.MarketStatus::ticks)) {
            service.requireHealthy();
            Thread.sleep(1 + left / FASTEST_TICKS_PER_MS); // asking often would take a core from the service
        }
        double rate = rateSince(startNs);
        if (Rig.total(service, ServiceStatus.MarketStatus::slices) == slices) {
            throw new IllegalStateException("the service published nothing during the flood");
        }
        rig.awaitPublished(service);
        rig.deleteQuotes(market, Rig.total(service, ServiceStatus.MarketStatus::version));
        return rate;
    }

    private double peer() {
        try (KafkaConsumer<byte[], byte[]> bare = rig.follow(List.of(Topics.quotes(Rig.PEER)))) {
            bare.poll(Duration.ofMillis(10)); // it connects outside the timing
            long offset = 0;
            long startNs = flood(Rig.PEER);
            for (int read = 0; read < TICKS; ) {
                for (var record : bare.poll(Rig.POLL)) {
                    read += record.value() == null ? 0 : 1;
                    offset = record.offset();
                }
            }
            double rate = rateSince(startNs);
            rig.deleteQuotes(Rig.PEER, offset);
            return rate;
        }
    }

    private long flood(String market) {
        producer.beginTransaction();
        for (int i = 0; i < TICKS; i++) {
            Rig.send(producer, market, tape.at(sent++));
        }
        producer.flush();
        long startNs = System.nanoTime();
        producer.commitTransaction();
        return startNs;
    }

    private static double rateSince(long startNs) {
        return TICKS * 1e9 / (System.nanoTime() - startNs);
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    @Override
    public void close() {
        producer.close();
        service.close();
        rig.close();
    }
}
