package io.smilefeed.perf.kafka;

import io.smilefeed.app.service.Service;
import io.smilefeed.app.service.ServiceStatus;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.perf.compare.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * Ticks taken in per second under a flood. On two cores a live producer would be the limit for both sides, so each flood
 * is written in a transaction, and the clock starts when its commit shows it to the reader all at once.
 */
public final class Throughput {
    private static final int TAPE_LENGTH = 100_000;

    private Throughput() {}

    public static Result measure(boolean quick, List<String> settings) throws InterruptedException {
        Tape tape = Tape.mix(TAPE_LENGTH);
        int ticks = quick ? 2_000_000 : 5_000_000;
        int rounds = quick ? 3 : 5;
        double[] ours = new double[rounds];
        double[] peer = new double[rounds];
        try (Rig rig = new Rig(tape, 1, settings);
                Service service = rig.serve();
                Producer<byte[], byte[]> producer = rig.producer(Map.of("linger.ms", 20, "transactional.id", "flood"));
                KafkaConsumer<byte[], byte[]> bare = rig.follow(List.of(Topics.quotes(Rig.PEER)))) {
            producer.initTransactions();
            for (int round = -1; round < rounds; round++) { // the first round warms up, and is overwritten
                ours[Math.max(0, round)] = ticks / ourSeconds(rig, service, producer, tape, ticks);
                long startNs = flood(producer, Rig.PEER, tape, ticks);
                for (int read = 0; read < ticks; ) {
                    for (var record : bare.poll(Rig.POLL)) {
                        read += record.value() == null ? 0 : 1;
                    }
                }
                peer[Math.max(0, round)] = ticks / secondsSince(startNs);
            }
        }
        return Result.relative(median(ours), median(peer), "ticks/s");
    }

    private static double ourSeconds(Rig rig, Service service, Producer<byte[], byte[]> producer, Tape tape, int ticks)
            throws InterruptedException {
        String market = rig.markets.get(0);
        long taken = Rig.total(service, ServiceStatus.MarketStatus::ticks) + ticks;
        long slices = Rig.total(service, ServiceStatus.MarketStatus::slices);
        long startNs = flood(producer, market, tape, ticks);
        while (Rig.total(service, ServiceStatus.MarketStatus::ticks) < taken) {
            service.requireHealthy();
            Thread.sleep(2);
        }
        double seconds = secondsSince(startNs);
        if (Rig.total(service, ServiceStatus.MarketStatus::slices) == slices) {
            throw new IllegalStateException("the service published nothing during the flood");
        }
        service.awaitPublished(market, Rig.total(service, ServiceStatus.MarketStatus::version), Rig.PATIENCE);
        return seconds;
    }

    private static long flood(Producer<byte[], byte[]> producer, String market, Tape tape, int ticks) {
        producer.beginTransaction();
        for (int i = 0; i < ticks; i++) {
            Rig.send(producer, market, tape.at(i));
        }
        producer.flush();
        long startNs = System.nanoTime();
        producer.commitTransaction();
        return startNs;
    }

    private static double secondsSince(long startNs) {
        return (System.nanoTime() - startNs) / 1e9;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
