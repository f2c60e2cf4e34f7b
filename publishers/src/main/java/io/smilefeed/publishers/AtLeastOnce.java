package io.smilefeed.publishers;

import java.time.Duration;
import java.util.Collection;
import org.apache.kafka.clients.producer.Producer;

/** Sends each record as it comes. The producer is idempotent, so its own retries neither repeat nor reorder. */
final class AtLeastOnce implements Transport {
    private final Producer<byte[], byte[]> producer;

    AtLeastOnce(Producer<byte[], byte[]> producer) {
        this.producer = producer;
    }

    @Override
    public void prepare(Collection<String> topics) {
        topics.forEach(producer::partitionsFor);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the callback has the outcome
    public void send(Delivery delivery) {
        try {
            producer.send(delivery.record(), (metadata, error) -> {
                if (error == null) {
                    delivery.delivered(metadata.offset());
                } else {
                    delivery.refused(error);
                    delivery.failed(error);
                }
            });
        } catch (RuntimeException e) {
            delivery.failed(e);
        }
    }

    @Override
    public void close(Duration timeout) {
        producer.close(timeout);
    }
}
