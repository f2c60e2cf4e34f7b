package io.smilefeed.app.service;

import io.smilefeed.app.journal.Journal;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Setting;
import io.smilefeed.publishers.Publisher;
import io.smilefeed.publishers.store.StateDirectory;
import io.smilefeed.publishers.thread.ErrorLog;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;

/**
 * The parts of a service that all its markets share.
 *
 * @param instance this service's name in its group and its heartbeats
 * @param observerThread calls the observer with what was published
 */
record Pipeline(
        Configuration configuration,
        String instance,
        Clock clock,
        ErrorLog errors,
        Lanes lanes,
        Publisher publisher,
        Journal journal,
        Optional<StateDirectory> state,
        ServiceObserver observer,
        ScheduledExecutorService observerThread) {

    <T> T setting(Setting<T> setting) {
        return configuration.settings().get(setting);
    }
}
