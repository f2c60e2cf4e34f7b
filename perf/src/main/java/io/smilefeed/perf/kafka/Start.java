package io.smilefeed.perf.kafka;

import io.smilefeed.core.slice.Lane;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Kills and restarts a service in a process of its own, and times the start and the ticks that follow it. */
@Command(
        name = "perf/start",
        description = "Times a service from kill -9 to ready, and its first ticks, against a warm broker.")
public final class Start implements Callable<Integer> {
    private static final int TAPE_LENGTH = 20_000;
    private static final int RATE = 100;
    private static final int WARM_UP_RATE = 3_000;
    private static final int WARM_UP_S = 10;

    /** How long each period after the first tick is, in seconds. */
    private static final int[] PERIODS_S = {1, 4};

    @Option(names = "--starts", defaultValue = "3", description = "How many times to start the service.")
    private int starts;

    @Mixin
    private RigOptions options = new RigOptions();

    private Start() {}

    public static void main(String[] args) {
        RigOptions.run(new Start(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Tape tape = Tape.options(TAPE_LENGTH);
        System.out.println("On " + tape.day().source() + ", at " + RATE + " option ticks a second");
        Path state = Files.createTempDirectory("smilefeed-start");
        try (Rig rig = new Rig(tape, 1, options.settings());
                Stopwatch ours = new Stopwatch(rig, tape, rig.markets)) {
            warmBroker(rig, tape);
            for (int start = 0; start < starts; start++) {
                long startNs = System.nanoTime();
                Process service = launch(rig, state);
                try {
                    awaitReady(service);
                    report(System.nanoTime() - startNs, ours);
                } finally {
                    service.destroyForcibly().waitFor();
                }
            }
        } finally {
            IoUtil.delete(state.toFile(), true);
        }
        return 0;
    }

    private static void warmBroker(Rig rig, Tape tape) {
        Echo echo = new Echo(rig, tape);
        try (echo;
                Stopwatch peer = new Stopwatch(rig, tape, List.of(Rig.PEER))) {
            peer.run(WARM_UP_RATE, WARM_UP_S);
            System.out.println("A bare echo:" + describe(peer, PERIODS_S[PERIODS_S.length - 1]));
        }
    }

    private static Process launch(Rig rig, Path state) throws IOException {
        String root = System.getProperty("smilefeed.root", ".");
        List<String> command = new ArrayList<>(List.of(root + "/smilefeed", "run", "--http-port=0"));
        command.add("--bootstrap-server=" + rig.servers());
        command.add("--state-dir=" + state);
        rig.settings.forEach(setting -> command.add("--set=" + setting));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static void awaitReady(Process service) {
        if (service.inputReader(StandardCharsets.UTF_8).lines().noneMatch(line -> line.startsWith("ready"))) {
            throw new IllegalStateException("the service ended before it was ready");
        }
    }

    private static void report(long readyNs, Stopwatch stopwatch) {
        StringBuilder line = new StringBuilder(String.format(
                Locale.ROOT,
                "ready in %.1f s; first tick %.1f ms",
                readyNs / 1e9,
                rates(stopwatch, 1.0 / RATE).getMaxValue() / 1e6));
        for (int seconds : PERIODS_S) {
            line.append("; next ").append(seconds).append(" s:").append(describe(stopwatch, seconds));
        }
        System.out.println(line);
    }

    private static String describe(Stopwatch stopwatch, int seconds) {
        Histogram latencies = rates(stopwatch, seconds);
        return String.format(
                Locale.ROOT,
                " p50 %.1f ms, most %.1f ms",
                latencies.getValueAtPercentile(50) / 1e6,
                latencies.getMaxValue() / 1e6);
    }

    private static Histogram rates(Stopwatch stopwatch, double seconds) {
        return Objects.requireNonNull(stopwatch.run(RATE, seconds).get(Lane.RATES));
    }
}
