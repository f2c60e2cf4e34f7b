package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.app.simulator.TickStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Floods a process that has a 256 MB heap with both markets at full size, for {@code flood.seconds}. */
@EnabledIfSystemProperty(named = "flood.seconds", matches = "\\d+")
class FloodTest {
    private static final int SAMPLES = 10;
    private static final Pattern TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

    /** What the producer's buffers and the batches under way can add to one sample. */
    private static final long SLACK_MB = 32;

    @Test
    void memoryStaysFlatAndTheEndEqualsAColdCalibration(@TempDir Path folder) throws Exception {
        try (Desk eur = new Desk("EUR", "kafka.linger.ms=20");
                Desk usd = new Desk("USD", "kafka.linger.ms=20")) {
            TickStream eurTicks = eur.open(MarketSize.EUR).ticks();
            TickStream usdTicks = usd.open(MarketSize.USD).ticks();
            List<String> arguments = Launched.runArguments(
                    SharedBroker.settings(eur.market, usd.market),
                    "--state-dir",
                    folder.resolve("state").toString());
            try (Launched run = new Launched(folder, List.of("-XX:TieredStopAtLevel=4"), Map.of(), arguments).ready()) {
                List<Long> liveMb = new ArrayList<>();
                for (int sample = 0; sample < SAMPLES; sample++) {
                    long endNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("flood.seconds")) / SAMPLES;
                    while (System.nanoTime() - endNs < 0) {
                        eur.send(eurTicks, 1_000);
                        usd.send(usdTicks, 1_000);
                    }
                    liveMb.add(liveHeapMb(run));
                }
                System.out.printf("%d ticks; live heap in MB: %s%n", eur.offset() + usd.offset(), liveMb);
                for (Desk desk : List.of(eur, usd)) {
                    desk.tape.skim();
                    desk.awaitCold();
                    assertThat(desk.tape.regressions).isEmpty();
                }
                assertThat(Collections.max(liveMb.subList(SAMPLES / 2, SAMPLES)))
                        .isLessThanOrEqualTo(Collections.max(liveMb.subList(0, SAMPLES / 2)) + SLACK_MB);
                assertThat(run.stop()).isZero();
                System.out.println(run.err());
            }
        }
    }

    /** The histogram follows a full collection, so its total is what is alive. */
    private static long liveHeapMb(Launched run) throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Process histogram = new ProcessBuilder(jcmd.toString(), Long.toString(run.pid()), "GC.class_histogram").start();
        Matcher total = TOTAL.matcher(new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        assertThat(total.find()).as(run.err()).isTrue();
        return Long.parseLong(total.group(1)) >> 20;
    }
}
