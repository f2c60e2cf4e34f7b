package io.smilefeed.app.service;

import io.smilefeed.app.broker.BrokerCommand;
import io.smilefeed.config.Setting;
import io.smilefeed.ingest.kafka.KafkaClients;
import java.util.List;

/** The settings of the running service. */
public final class ServiceSettings {
    public static final List<Setting<?>> ALL = List.of(KafkaClients.PROPERTIES, BrokerCommand.PROPERTIES);

    private ServiceSettings() {}
}
