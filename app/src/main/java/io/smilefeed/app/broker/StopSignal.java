package io.smilefeed.app.broker;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into an orderly end. Open it before the resources that must close, in the same
 * {@code try}. It takes the signals itself, as a drain within a shutdown hook would race with the libraries' own hooks,
 * and Chronicle cannot even load once the JVM is shutting down.
 */
public final class StopSignal implements AutoCloseable {
    /** Longer than any drain, so that only a hung process is cut short. */
    private static final long PATIENCE_S = 60;

    /** Reached by reflection, because javac warns of any direct use. */
    private static final String SIGNAL = "sun.misc.Signal";

    private final CountDownLatch asked = new CountDownLatch(1);
    private final Map<String, Object> earlierHandlers = new HashMap<>();

    public StopSignal() {
        for (String name : List.of("INT", "TERM", "HUP")) {
            try {
                earlierHandlers.put(name, handle(name, handler(this::ask)));
            } catch (ReflectiveOperationException e) {
                // This platform has no such signal, or -Xrs keeps it from us. It then ends the process at once.
            }
        }
    }

    public void await() throws InterruptedException {
        asked.await();
    }

    /** Waits for the signal, and says whether it came. */
    public boolean await(Duration timeout) throws InterruptedException {
        return asked.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        if (asked.getCount() == 0) {
            return; // the process is about to exit, and a second signal must not spoil its status
        }
        try {
            for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
                handle(earlier.getKey(), earlier.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a signal that was taken cannot be given back", e);
        }
    }

    private void ask() {
        asked.countDown();
        CompletableFuture.delayedExecutor(PATIENCE_S, TimeUnit.SECONDS)
                .execute(() -> Runtime.getRuntime().halt(2));
    }

    private static Object handler(Runnable action) throws ReflectiveOperationException {
        var run = MethodHandles.publicLookup()
                .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                .bindTo(action);
        return MethodHandleProxies.asInterfaceInstance(
                Class.forName(SIGNAL + "Handler"), MethodHandles.dropArguments(run, 0, Class.forName(SIGNAL)));
    }

    /** Installs a handler, and returns the one that it replaces. */
    private static Object handle(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName(SIGNAL);
        return signal.getMethod("handle", signal, Class.forName(SIGNAL + "Handler"))
                .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }
}
