package io.smilefeed.publishers;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** One record on its way to Kafka. Exactly one of its two outcomes is reported, by whichever thread learns it. */
interface Delivery {
    MarketOutput output();

    ProducerRecord<byte[], byte[]> record();

    /** Hears the producer's verdict on this very record, null for none, ahead of an outcome that others share. */
    default void refused(@Nullable Exception cause) {}

    /** Kafka has it, at this offset, or -1 where offsets say nothing about other writers. */
    void delivered(long offset);

    /** Kafka may not have it. The cause is null if it was dropped because its market had closed. */
    void failed(@Nullable Exception cause);
}
