package io.smilefeed.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void progressShowsOnlyOnceAJobHasRunForAWhile() {
        AtomicLong clockNs = new AtomicLong();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (Progress progress =
                new Progress("Replayed", new PrintStream(err, true, StandardCharsets.UTF_8), false, clockNs::get)) {
            for (int second = 1; second <= 4; second++) {
                clockNs.set(TimeUnit.SECONDS.toNanos(second));
                progress.cycle(second / 8.0);
            }
        }
        assertThat(err.toString(StandardCharsets.UTF_8).lines())
                .containsExactly("Replayed 2 cycles: 25%, about 6 s to go");
    }
}
