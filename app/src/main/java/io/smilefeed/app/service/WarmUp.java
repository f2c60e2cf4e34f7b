package io.smilefeed.app.service;

import io.smilefeed.ingest.kafka.KafkaClients;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;

/**
 * Holds {@code ready} back while made-up work warms the JIT, so that the first real tick finds compiled code and free
 * cores. It runs only while the markets are served, so as not to delay taking one on, and ends at a set age of the process.
 */
final class WarmUp {
    /** With the ticks between them, enough for the optimising compiler to take up what a tick calls once. */
    private static final int ROUND_TRIPS = 3_000;

    private static final int TICKS_PER_ROUND_TRIP = 6;

    /** The end of the time is left to the compiler, to finish what it has queued. */
    private static final long SETTLING_NS = TimeUnit.MILLISECONDS.toNanos(400);

    private static final long STEP_MS = 100;

    /** A tenth of a step. */
    private static final long QUIET_COMPILER_MS = 10;

    private final Pipeline pipeline;
    private final KafkaClients kafka;
    private final Claims claims;
    private final long endNs;
    private volatile boolean over;

    WarmUp(Pipeline pipeline, KafkaClients kafka, Claims claims) {
        this.pipeline = pipeline;
        this.kafka = kafka;
        this.claims = claims;
        long ageMs = ManagementFactory.getRuntimeMXBean().getUptime();
        endNs = System.nanoTime()
                + pipeline.setting(ServiceSettings.WARM_UP).minusMillis(ageMs).toNanos();
    }

    void start() {
        Thread thread = new Thread(this::run, "smilefeed-warm-up");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> {
            pipeline.errors().fault("the warm-up", cause);
            stop();
        });
        thread.start();
    }

    boolean isOver() {
        return !hasLeft(0);
    }

    void stop() {
        over = true;
    }

    private void run() {
        if (awaitTurn()) {
            rehearse();
        }
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        for (long compilingMs = Long.MAX_VALUE; compiler != null && compilingMs > QUIET_COMPILER_MS && !isOver(); ) {
            long before = compiler.getTotalCompilationTime();
            pause(STEP_MS);
            compilingMs = compiler.getTotalCompilationTime() - before;
        }
        stop();
    }

    private void rehearse() {
        MadeUpTicks ticks = new MadeUpTicks(pipeline.configuration());
        try (RoundTrip trip =
                new RoundTrip(kafka, pipeline.configuration().markets().get(0).name())) {
            for (int i = 0; i < ROUND_TRIPS * TICKS_PER_ROUND_TRIP && awaitTurn(); i++) {
                ticks.next();
                if (i % TICKS_PER_ROUND_TRIP == 0) {
                    trip.run();
                }
            }
        } catch (KafkaException e) {
            // The service's own clients meet the same trouble, and report it.
        }
    }

    /**
     * Waits while a market is being taken on, and says whether there is time for more work. An instance that joins others
     * is first given nothing, and gets its markets a moment later.
     */
    private boolean awaitTurn() {
        while (hasLeft(SETTLING_NS) && !claims.areLive()) {
            pause(STEP_MS / 10);
        }
        return hasLeft(SETTLING_NS);
    }

    private boolean hasLeft(long timeNs) {
        return !over && endNs - System.nanoTime() > timeNs;
    }

    private static void pause(long timeMs) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(timeMs));
    }
}
