package io.smilefeed.app.quotes;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.Progress;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.files.QuoteListener;
import io.smilefeed.ingest.files.QuoteRow;
import io.smilefeed.ingest.files.RowTime;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.validation.Origin;
import io.smilefeed.ingest.validation.OriginHeaders;
import io.smilefeed.ingest.validation.Rejection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends the rows of a file to Kafka in order, each with its file and line, at the pace asked for. */
final class QuoteSender implements QuoteListener, AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final double speed;
    private final Rejections rejections;
    private final Progress progress = new Progress("Sent", false);
    private final Map<String, Long> sent = new TreeMap<>();
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private @Nullable RowTime firstTime;
    private long startNs;

    QuoteSender(KafkaClients clients, Duration patience, double speed, Rejections rejections) {
        this.speed = speed;
        this.rejections = rejections;
        int patienceMs = (int) Math.min(Integer.MAX_VALUE / 4, Math.max(1000, patience.toMillis()));
        producer = clients.producer(clients.producerProperties(Map.of(
                "max.block.ms",
                patienceMs,
                "request.timeout.ms",
                patienceMs,
                "delivery.timeout.ms",
                2 * patienceMs,
                "batch.size",
                1 << 18,
                // On a topic that is still being created, a later batch could overtake a first one that is retried.
                "max.in.flight.requests.per.connection",
                1)));
    }

    @Override
    public void cycleStarts(@Nullable RowTime time) {
        if (speed == 0 || time == null) {
            return;
        }
        if (firstTime == null) {
            firstTime = time;
            startNs = System.nanoTime();
        }
        double dueNs = (time.epochMs(ZoneOffset.UTC) - firstTime.epochMs(ZoneOffset.UTC)) * 1e6 / speed;
        try {
            TimeUnit.NANOSECONDS.sleep((long) (dueNs - (System.nanoTime() - startNs)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandException("interrupted before every row was sent", e);
        }
    }

    @Override
    public void accepted(Market market, QuoteRow row, Tick tick) {
        sendQuote(market.name(), row.key(), tick.isWithdrawal() ? null : row.value(), row.origin());
    }

    /**
     * A bad value goes to its market like any other, so that the service rejects and counts it. A row that has no
     * market, or whose fault a record cannot show, goes straight to the rejects topic.
     */
    @Override
    public void rejected(Rejection rejection) {
        rejections.accept(rejection);
        String market = rejection.market();
        if (market != null) {
            sendQuote(market, rejection.key(), rejection.value(), rejection.origin());
        } else {
            send(new ProducerRecord<>(Topics.REJECTS, utf8(rejection.key()), rejection.toJson()));
        }
    }

    @Override
    public void cycleEnds(double fractionRead) {
        progress.cycle(fractionRead);
    }

    /** Waits until Kafka has every record, and returns their counts by topic. */
    Map<String, Long> finish() {
        producer.flush();
        requireNoFailure();
        return sent;
    }

    @Override
    public void close() {
        progress.close();
        producer.close(Duration.ZERO);
    }

    private void sendQuote(String market, String key, @Nullable String value, Origin origin) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(Topics.quotes(market), 0, utf8(key), value == null ? null : utf8(value));
        OriginHeaders.write(record.headers(), String.valueOf(origin.file()), origin.line());
        send(record);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the callback takes the failure
    private void send(ProducerRecord<byte[], byte[]> record) {
        requireNoFailure();
        sent.merge(record.topic(), 1L, Long::sum);
        producer.send(record, (metadata, error) -> failure.compareAndSet(null, error));
    }

    private void requireNoFailure() {
        Exception error = failure.get();
        if (error != null) {
            throw new KafkaException(error);
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
