package io.smilefeed.perf.kafka;

import io.smilefeed.app.service.Service;
import io.smilefeed.perf.compare.Result;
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

    /** The clients and the broker need tens of thousands of requests before the JIT has done with them. */
    private static final int WARM_UP_RATE = 3_000;

    public static Latency measure(boolean quick, List<String> settings) throws InterruptedException {
        Tape tape = Tape.options(TAPE_LENGTH);
        Latency latency = new Latency(new Histogram(3), new Histogram(3));
        try (Rig rig = new Rig(tape, 1, settings);
                Service service = rig.serve();
                Stopwatch ours = new Stopwatch(rig, tape, rig.markets);
                Stopwatch peer = new Stopwatch(rig, tape, List.of(Rig.PEER))) {
            Echo echo = new Echo(rig, tape);
            try (echo) {
                for (int rate : new int[] {WARM_UP_RATE, WARM_UP_RATE, RATE}) {
                    ours.run(rate, quick ? 4 : 8);
                    peer.run(rate, quick ? 4 : 8);
                }
                for (int round = 0; round < (quick ? 3 : 8); round++) {
                    ours.run(RATE, 4).values().forEach(latency.ours::add);
                    service.awaitPublished(
                            rig.markets.get(0),
                            rig.nextOffset(rig.markets.get(0)) - 1,
                            Rig.PATIENCE); // its slow lane must not tax the peer
                    peer.run(RATE, 4).values().forEach(latency.peer::add);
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
