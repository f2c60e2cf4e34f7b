package io.smilefeed.publishers.thread;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorLogTest {
    private final List<String> lines = new ArrayList<>();
    private long nowNs;
    private final ErrorLog errors = new ErrorLog(() -> nowNs, lines::add);

    @Test
    void aRepeatedErrorIsCountedAndNotRepeated() {
        IntStream.range(0, 1_000).forEach(i -> errors.problem("kafka", "down " + i));
        errors.logCounts(false);
        assertThat(lines).containsExactly("down 0");
        assertThat(errors.problems()).containsExactly("down 999");

        nowNs += TimeUnit.MINUTES.toNanos(1);
        errors.logCounts(false);
        assertThat(lines).containsExactly("down 0", "999 more like this, the last: down 999");
        assertThat(errors.problems()).isEmpty();
        assertThat(errors.count()).isEqualTo(1_000);
    }

    @Test
    void endlessKindsOfErrorShareOneCount() {
        IntStream.range(0, 10_000).forEach(i -> errors.notice("kind " + i, "bad"));
        assertThat(lines).hasSizeLessThan(300);
    }

    @Test
    void anExceptionDoesNotStopAWorker() throws InterruptedException {
        CountDownLatch turns = new CountDownLatch(3);
        Worker worker = new Worker("test", new Doorbell(Doorbell.Idle.PARK), errors, () -> {
            turns.countDown();
            throw new IllegalStateException("every time");
        });
        worker.start();
        assertThat(turns.await(1, TimeUnit.MINUTES)).isTrue();
        worker.stop(Duration.ofMinutes(1));
        assertThat(lines).singleElement().asString().contains("every time");
        assertThat(errors.fatalCause()).isEmpty();
    }
}
