package io.smilefeed.app.service;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The last record of a key on an output topic, as it was found when the market was taken on. */
record OldSlice(Channel channel, String key, ConsumerRecord<byte[], byte[]> record) {

    /** The slice, unless this release cannot read it or it is not the key's. */
    Optional<SliceMessage> message() {
        try {
            return Optional.of(SliceDecoder.decode(record.value()))
                    .filter(message -> message.slice().key().equals(key));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The lane that published it. A record that names none is not ours, and is left alone. */
    Optional<Lane> lane() {
        return CycleMark.of(record.headers())
                .map(CycleMark::lane)
                .or(() -> message().map(SliceMessage::lane))
                .flatMap(label -> Stream.of(Lane.values())
                        .filter(lane -> lane.label().equals(label))
                        .findAny());
    }
}
