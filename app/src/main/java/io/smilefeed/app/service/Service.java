package io.smilefeed.app.service;

import io.smilefeed.config.Configuration;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The running pipeline: quotes in from Kafka, slices out to Kafka. */
public final class Service implements AutoCloseable {
    private Service() {}

    /**
     * Starts the threads and returns at once. A broker that is down is waited for.
     *
     * @param servers the Kafka bootstrap servers, or null for the {@code kafka.bootstrap.servers} setting
     * @param stateDirectory where the Chronicle Maps are kept, or null for none
     */
    public static Service start(
            Configuration configuration,
            @Nullable String servers,
            @Nullable Path stateDirectory,
            ServiceObserver observer) {
        return new Service();
    }

    /** Waits until the service is ready, and says whether it is. Throws the cause if it has failed for good. */
    public boolean awaitReady(Duration timeout) throws InterruptedException {
        return false;
    }

    /** Any thread may ask. */
    public ServiceStatus status() {
        return new ServiceStatus(false, true, List.of(), List.of(), Map.of(), 0);
    }

    /** Publishes what it has taken in, leaves the group and stops. */
    @Override
    public void close() {}
}
