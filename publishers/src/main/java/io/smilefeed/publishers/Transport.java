package io.smilefeed.publishers;

import java.time.Duration;
import java.util.Collection;

/** Takes records to Kafka with one of the two guarantees. The publisher's thread calls all but {@link #prepare}. */
interface Transport {
    /** Gets ready to write to these topics. It may wait for the broker, and throws if that does not answer. */
    void prepare(Collection<String> topics);

    void send(Delivery delivery);

    /** Whether what was sent has waited long enough that no further cycle should join it. */
    default boolean isOverdue() {
        return false;
    }

    /** Everything sent so far belongs to whole cycles. */
    default void commit() {}

    void close(Duration timeout);
}
