package io.smilefeed.app.service;

import io.smilefeed.app.simulator.TickStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Sends about a thousand ticks a second from a thread of its own, until it is closed. Nobody else may send then. */
final class Ticker implements AutoCloseable {
    private final CompletableFuture<Void> sending;
    private volatile boolean closed;

    Ticker(Desk desk, TickStream ticks) {
        sending = CompletableFuture.runAsync(
                () -> {
                    while (!closed) {
                        desk.send(ticks, 10);
                        LockSupport.parkNanos(10_000_000);
                    }
                },
                task -> new Thread(task).start());
    }

    @Override
    public void close() {
        closed = true;
        sending.join();
    }
}
