package io.smilefeed.perf.kafka;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * Sends a tape at a steady rate, to some markets in turn, and times each tick from when it was meant to be sent until
 * the last surface of the cycle that took it in has been received. A stall therefore counts against every tick behind it.
 */
final class Stopwatch implements AutoCloseable {
    /** The time allowed, per tick, to list what is due before the first is sent. */
    private static final long LISTING_NS = 2_000;

    private final Tape tape;
    private final List<String> markets;
    private final long[] nextOffsets;
    private final Producer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> surfaces;
    private long sent;

    private record Pending(long offset, long dueNs) {}

    Stopwatch(Rig rig, Tape tape, List<String> markets) {
        this.tape = tape;
        this.markets = markets;
        nextOffsets = markets.stream().mapToLong(rig::nextOffset).toArray();
        producer = rig.producer(Map.of());
        surfaces = rig.follow(markets.stream()
                .map(market -> Topics.of(Channel.SURFACES, market))
                .toList());
        markets.forEach(market -> producer.partitionsFor(Topics.quotes(market)));
        surfaces.poll(Rig.POLL); // both connect now, and not at the first tick's expense
    }

    /** Runs for a while, and returns each lane's latencies in nanoseconds. */
    Map<Lane, Histogram> run(int ticksPerSecond, double seconds) {
        int count = (int) (ticksPerSecond * seconds);
        long first = sent;
        long gapNs = TimeUnit.SECONDS.toNanos(1) / ticksPerSecond;
        long startNs = System.nanoTime() + LISTING_NS * (count + 1_000L);
        Map<String, Deque<Pending>> pending = new HashMap<>();
        for (int i = 0; i < count; i++, sent++) {
            int market = (int) (sent % markets.size());
            pending.computeIfAbsent(
                            Topics.of(Channel.SURFACES, markets.get(market))
                                    + tape.at(sent).lane().label(),
                            stream -> new ArrayDeque<>())
                    .add(new Pending(nextOffsets[market]++, startNs + i * gapNs));
        }
        CompletableFuture<Void> sending = CompletableFuture.runAsync(
                () -> {
                    for (int i = 0; i < count; i++) {
                        while (startNs + i * gapNs > System.nanoTime()) {
                            LockSupport.parkNanos(startNs + i * gapNs - System.nanoTime());
                        }
                        Rig.send(producer, markets.get((int) ((first + i) % markets.size())), tape.at(first + i));
                    }
                },
                job -> new Thread(job, "sender").start());
        Map<Lane, Histogram> latencies = receive(pending, count, startNs + count * gapNs + Rig.PATIENCE.toNanos() / 5);
        sending.join();
        return latencies;
    }

    private Map<Lane, Histogram> receive(Map<String, Deque<Pending>> pending, int count, long deadlineNs) {
        Map<Lane, Histogram> latencies = new EnumMap<>(Lane.class);
        int answered = 0;
        while (answered < count) {
            if (System.nanoTime() > deadlineNs) {
                throw new IllegalStateException((count - answered) + " ticks were never answered");
            }
            for (ConsumerRecord<byte[], byte[]> record : surfaces.poll(Rig.POLL)) {
                CycleMark mark = CycleMark.of(record.headers()).orElseThrow();
                Deque<Pending> waiting = pending.get(record.topic() + mark.lane());
                while (waiting != null
                        && mark.remaining() == 0
                        && !waiting.isEmpty()
                        && waiting.getFirst().offset() <= mark.version()) {
                    latencies
                            .computeIfAbsent(Lane.of(mark.lane()), lane -> new Histogram(3))
                            .recordValue(
                                    System.nanoTime() - waiting.removeFirst().dueNs());
                    answered++;
                }
            }
        }
        return latencies;
    }

    @Override
    public void close() {
        producer.close();
        surfaces.close();
    }
}
