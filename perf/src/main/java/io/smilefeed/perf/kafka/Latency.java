package io.smilefeed.perf.kafka;

import io.smilefeed.app.service.Service;
import io.smilefeed.perf.compare.Result;
import java.time.Duration;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * Quote sent to slice received at 500 option ticks a second, through the service and through a bare echo. They take
 * turns on one broker, so that both meet the same machine.
 *
 * @param ours the service's latencies in nanoseconds
 * @param peer the echo's
 */
public record Latency(Histogram ours, Histogram peer) {
    private static final int RATE = 500;
    private static final int TAPE_LENGTH = 20_000;

    /** Higher, and the records would travel in batches, which warms less. */
    private static final int WARM_UP_RATE = 1_000;

    /** Short turns spread the machine's moods evenly over both sides. */
    private static final int TURN_S = 1;

    public static Latency measure(boolean quick, List<String> settings) throws InterruptedException {
        Tape tape = Tape.options(TAPE_LENGTH);
        Latency latency = new Latency(new Histogram(3), new Histogram(3));
        try (Rig rig = new Rig(tape, 1, settings);
                Service service = rig.serve();
                Stopwatch ours = new Stopwatch(rig, tape, rig.markets);
                Stopwatch peer = new Stopwatch(rig, tape, List.of(Rig.PEER))) {
            Echo echo = new Echo(rig, tape);
            try (echo) {
                Jit.warm(Duration.ofSeconds(quick ? 34 : 90), () -> {
                    ours.run(WARM_UP_RATE, TURN_S);
                    peer.run(WARM_UP_RATE, TURN_S);
                });
                for (int turn = 0; turn < (quick ? 13 : 60); turn++) {
                    ours.run(RATE, TURN_S).values().forEach(latency.ours::add);
                    rig.awaitPublished(service); // its slow lane must not tax the peer
                    peer.run(RATE, TURN_S).values().forEach(latency.peer::add);
                }
            }
        }
        return latency;
    }

    /** Both distributions up to the 99.9th percentile, in microseconds. */
    public String toCsv() {
        StringBuilder csv = new StringBuilder("percentile,ours,peer\n");
        for (int step = 1; step <= 60; step++) {
            double percentile = 100 * (1 - Math.pow(10, -step / 20.0));
            csv.append(percentile)
                    .append(',')
                    .append(at(percentile).ours())
                    .append(',')
                    .append(at(percentile).peer())
                    .append('\n');
        }
        return csv.toString();
    }

    public Result at(double percentile) {
        return Result.relative(
                ours.getValueAtPercentile(percentile) / 1e3, peer.getValueAtPercentile(percentile) / 1e3, "us");
    }
}
