package io.smilefeed.app.service;

import io.smilefeed.app.broker.BrokerCommand;
import io.smilefeed.config.Setting;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import io.smilefeed.publishers.PublishSettings;
import io.smilefeed.publishers.thread.Doorbell;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The settings of the running service. */
public final class ServiceSettings {
    static final Setting<Doorbell.Idle> IDLE = Setting.choice(
            "lanes.idle",
            Doorbell.Idle.PARK,
            "How the rates lane and the publisher wait: park, or backoff, yield or spin where they have cores to spare.");
    static final Setting<Duration> SLOW_INTERVAL =
            Setting.duration("lanes.slow.interval", "1s", "The slow lane runs a market no more often than this.");
    static final Setting<Double> SLOW_SHARE =
            Setting.number("lanes.slow.share", 0.1, 0.001, 1, "The share of one core that the slow lane aims to use.");
    static final Setting<Duration> FLOOD_INTERVAL = Setting.duration(
            "lanes.floodInterval", "200ms", "Under a flood of ticks, the longest wait between cycles; 0 is no wait.");
    static final Setting<Duration> HEARTBEAT =
            Setting.duration("heartbeat.interval", "1s", "How often each market's heartbeat is sent; 0 is never.");

    static final Setting<Duration> WARM_UP = Setting.duration(
            "warmUp", "7s", "Ready waits for the JIT to be warmed until the process is this old; 0 is no wait.");

    public static final List<Setting<?>> ALL = Stream.concat(
                    Stream.of(
                            KafkaClients.PROPERTIES,
                            TopicSetup.PROPERTIES,
                            BrokerCommand.PROPERTIES,
                            IDLE,
                            SLOW_INTERVAL,
                            SLOW_SHARE,
                            FLOOD_INTERVAL,
                            HEARTBEAT,
                            WARM_UP),
                    PublishSettings.ALL.stream())
            .toList();

    private ServiceSettings() {}
}
