package io.smilefeed.perf.kafka;

import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The latency peer. It answers each tick with as many messages as the rates lane would, of the same sizes, and no maths. */
final class Echo implements AutoCloseable {
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Reply(Channel channel, byte[] key, int length, int remaining) {}

    private final List<List<Reply>> replies = new ArrayList<>();
    private final CompletableFuture<Void> running;
    private volatile boolean stopping;

    Echo(Rig rig, Tape tape) {
        Graph graph = tape.day().lane(Lane.RATES);
        SliceEncoder encoder = SliceFormat.JSON.newEncoder();
        for (Tape.Entry entry : tape.entries()) {
            List<Reply> cycle = new ArrayList<>();
            graph.accept(entry.tick());
            graph.cycle(
                    replies.size(),
                    (envelope, key, slice) -> cycle.add(new Reply(
                            envelope.channel(),
                            Tape.bytes(key),
                            slice == null ? 0 : encoder.encode(envelope, slice).capacity(),
                            envelope.remaining())));
            replies.add(cycle);
        }
        KafkaConsumer<byte[], byte[]> quotes = rig.follow(List.of(Topics.quotes(Rig.PEER)));
        running = CompletableFuture.runAsync(
                () -> echo(quotes, rig.producer(Map.of())), job -> new Thread(job, "echo").start());
    }

    private void echo(KafkaConsumer<byte[], byte[]> quotes, Producer<byte[], byte[]> producer) {
        try (quotes;
                producer) {
            while (!stopping) {
                for (ConsumerRecord<byte[], byte[]> tick : quotes.poll(Rig.POLL)) {
                    for (Reply reply : replies.get((int) (tick.offset() % replies.size()))) {
                        Rig.send(
                                producer,
                                new ProducerRecord<>(
                                        Topics.of(reply.channel(), Rig.PEER),
                                        0,
                                        reply.key(),
                                        new byte[reply.length()],
                                        new CycleMark(Lane.RATES.label(), tick.offset(), reply.remaining()).headers()));
                    }
                }
            }
        }
    }

    @Override
    public void close() {
        stopping = true;
        running.join();
    }
}
