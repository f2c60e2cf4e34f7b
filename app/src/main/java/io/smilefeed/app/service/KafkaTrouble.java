package io.smilefeed.app.service;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.publishers.thread.ErrorLog;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.TimeoutException;

/** Tells a Kafka error that is waited out from one that ends the service. Any thread may call it. */
final class KafkaTrouble {
    private static final String SILENT = "kafka is silent";

    private final KafkaClients kafka;
    private final ErrorLog errors;
    private volatile boolean hasServed;
    private volatile boolean stopping;

    KafkaTrouble(KafkaClients kafka, ErrorLog errors) {
        this.kafka = kafka;
        this.errors = errors;
    }

    /** From now on a refusal is the cluster's passing state, and no longer a mistake in the settings. */
    void served() {
        hasServed = true;
    }

    /** From now on errors come of closing the clients. */
    void stopping() {
        stopping = true;
    }

    void answered() {
        errors.resolved(SILENT);
    }

    void report(RuntimeException error) {
        if (stopping) {
            return;
        }
        String refusal = "Kafka at " + kafka.servers() + " refuses: " + kafka.explain(error);
        if (error instanceof TimeoutException) {
            errors.problem(SILENT, "Kafka at " + kafka.servers() + " does not answer; waiting for it");
        } else if (error instanceof FencedInstanceIdException) {
            errors.fatal(new ConfigurationException(
                    "Another process has joined the group under this one's name. Was the state directory copied?"));
        } else if (!hasServed && isMistake(error)) {
            errors.fatal(error instanceof ConfigurationException ? error : new ConfigurationException(refusal));
        } else {
            errors.problem(error.getClass().getName(), refusal);
        }
    }

    void restarting(String market, Exception cause) {
        errors.problem(
                "restart " + cause.getClass().getName(),
                market + " is being rebuilt from its topics and published again: " + kafka.explain(cause));
    }

    private static boolean isMistake(RuntimeException error) {
        return error instanceof ConfigurationException
                || error instanceof AuthenticationException
                || error instanceof AuthorizationException
                || error instanceof InvalidConfigurationException
                || error instanceof InvalidSessionTimeoutException;
    }
}
