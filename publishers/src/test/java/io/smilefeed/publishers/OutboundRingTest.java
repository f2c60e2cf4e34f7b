package io.smilefeed.publishers;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.config.Configuration;
import io.smilefeed.config.Settings;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.thread.Doorbell;
import io.smilefeed.publishers.thread.ErrorLog;
import java.time.LocalDate;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

class OutboundRingTest {
    @Test
    void aCycleIsReadWhereverInTheRingItStarts() {
        Settings settings = Configuration.load(null, List.of("publish.maxBytes=1000"), PublishSettings.ALL)
                .settings();
        MockProducer<byte[], byte[]> producer =
                new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer());
        Doorbell doorbell = new Doorbell(Doorbell.Idle.PARK);
        Publisher publisher = new Publisher(
                settings,
                new Publisher.Connection("test", defaults -> producer, () -> null),
                lane -> doorbell,
                doorbell,
                new ErrorLog());
        MarketOutput output = publisher.open("EUR", List.of(0L, 0L), 0, new PublishListener() {
            @Override
            public void published(PublishedSlice slice) {}

            @Override
            public void cycleDelivered(Lane lane, long sinceCalibrationNs, long sinceTickNs) {}
        });
        OutboundRing ring = publisher.ring(Lane.RATES);
        Envelope envelope = new Envelope();

        for (int cycle = 1; cycle <= 1_000; cycle++) { // several times round
            envelope.set("EUR", LocalDate.EPOCH, Lane.RATES, Channel.SURFACES, cycle, 0);
            ring.write(
                    output,
                    envelope,
                    "curve/nodes",
                    Status.OK,
                    new UnsafeBuffer(new byte[cycle]),
                    OutboundRing.UNTIMED,
                    0);
            ring.endCycle();
            int read;
            do {
                read = ring.drain(); // the publisher parks after a read of nothing
            } while (read > 0);
            assertThat(producer.history()).hasSize(cycle);
            assertThat(ring.isInCycle()).isFalse();
        }
    }
}
