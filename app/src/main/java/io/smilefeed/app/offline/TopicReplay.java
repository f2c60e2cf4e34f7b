package io.smilefeed.app.offline;

import io.smilefeed.app.cli.BrokerOptions;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.Progress;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.validation.OriginHeaders;
import io.smilefeed.ingest.validation.QuoteValidator;
import io.smilefeed.ingest.validation.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Replays a range of a quotes topic. Records with the same timestamp form one cycle, so the same topic always gives the
 * same output. The records before the range are read too, as they are the market that its ticks move.
 */
final class TopicReplay {
    private static final Duration POLL = Duration.ofMillis(200);

    private final OfflineMarket market;
    private final QuoteValidator validator;
    private final ReplayRange range;
    private final Rejections rejections;
    private final SliceSink sink;
    private final ZoneId zone;
    private long nowMs;
    private boolean inRange;
    private boolean pending;
    private long ignored;

    TopicReplay(OfflineMarket market, ReplayRange range, Rejections rejections, SliceSink sink) {
        this.market = market;
        this.range = range;
        this.rejections = rejections;
        this.sink = sink;
        validator = new QuoteValidator(market.market());
        zone = market.market().zone();
    }

    /** Reads to the end of the range, or to the end that the topic has now. */
    void run(KafkaClients clients, Progress progress) {
        TopicPartition partition =
                new TopicPartition(Topics.quotes(market.market().name()), 0);
        Duration patience = market.market().settings().get(BrokerOptions.TIMEOUT);
        try (KafkaConsumer<byte[], byte[]> consumer = clients.reader()) {
            if (consumer.partitionsFor(partition.topic(), patience).isEmpty()) {
                throw new CommandException("there is no topic " + partition.topic() + " at " + clients.servers());
            }
            consumer.assign(List.of(partition));
            consumer.seekToBeginning(List.of(partition));
            long last = Math.min(
                    range.toOffset,
                    consumer.endOffsets(List.of(partition), patience).getOrDefault(partition, 0L) - 1);
            long deadlineNs = System.nanoTime() + patience.toNanos();
            while (consumer.position(partition, patience) <= last) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() <= last) {
                        take(record, () -> progress.cycle(record.offset() / (last + 1.0)));
                    }
                    deadlineNs = System.nanoTime() + patience.toNanos();
                }
                if (System.nanoTime() - deadlineNs > 0) {
                    throw new CommandException("Kafka at " + clients.servers() + " stopped answering");
                }
            }
        } catch (KafkaException e) {
            throw new CommandException(
                    "cannot read " + partition.topic() + " at " + clients.servers() + ": " + clients.explain(e), e);
        }
        if (pending) {
            market.cycle(nowMs, sink);
        }
        if (ignored > 0) {
            Terminal.say("Ignored " + Counts.of(ignored, "record")
                    + " of other currencies, or of types that no model reads.");
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record, Runnable afterCycle) {
        long timeMs = record.timestamp();
        if (range.until != null && timeMs > range.until.lastEpochMs(zone)) {
            return;
        }
        if (pending && inRange && timeMs != nowMs) {
            market.cycle(nowMs, sink);
            pending = false;
            afterCycle.run();
        }
        inRange |= record.offset() >= range.fromOffset && (range.from == null || timeMs >= range.from.epochMs(zone));
        nowMs = timeMs;
        market.today(LocalDate.ofInstant(Instant.ofEpochMilli(timeMs), zone));
        switch (validator.check(record.key(), record.value())) {
            case ACCEPTED -> {
                market.take(validator.tick(), validator.timeMs(), timeMs, OriginHeaders.read(record));
                pending = true;
            }
            case IGNORED -> ignored++;
            case REJECTED -> {
                if (inRange) {
                    rejections.accept(Rejection.of(
                            market.market().name(),
                            record.key(),
                            record.value(),
                            validator.reason(),
                            OriginHeaders.read(record)));
                }
            }
        }
    }
}
