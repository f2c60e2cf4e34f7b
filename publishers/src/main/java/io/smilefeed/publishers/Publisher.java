package io.smilefeed.publishers;

import io.smilefeed.config.Settings;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.thread.Doorbell;
import io.smilefeed.publishers.thread.ErrorLog;
import io.smilefeed.publishers.thread.Worker;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/** The thread that takes the outbound rings, the rates lane's first, to the Kafka producer. */
public final class Publisher {
    private static final int REPORTS_PER_TURN = 256;

    /** A refusal of less than this is not about the slice's size, and its failed twin would fare no better. */
    private static final int LEAST_SLICE_LIMIT = 1_000;

    private final Map<Lane, OutboundRing> rings = new EnumMap<>(Lane.class);
    private final Queue<Report> reports = new ConcurrentLinkedQueue<>();
    private final Map<Integer, MarketOutput> outputs = new ConcurrentHashMap<>();
    private final Map<String, Integer> loweredLimits = new ConcurrentHashMap<>();
    private final AtomicInteger ids = new AtomicInteger();
    private final boolean transactional;
    private final int maxSliceBytes;
    private final Transport transport;
    private final Doorbell doorbell;
    private final Worker worker;
    private volatile boolean running = true;

    /**
     * What a publisher needs to reach Kafka.
     *
     * @param instance a name for this instance that a restart keeps, where it can
     * @param producers makes a producer with the given defaults, under the user's properties
     * @param group gives the consumer's place in its group now, on any thread
     */
    public record Connection(
            String instance,
            Function<Map<String, Object>, Producer<byte[], byte[]>> producers,
            Supplier<ConsumerGroupMetadata> group) {}

    public Publisher(
            Settings settings,
            Connection connection,
            Function<Lane, Doorbell> laneDoorbells,
            Doorbell doorbell,
            ErrorLog errors) {
        this.doorbell = doorbell;
        maxSliceBytes = settings.get(PublishSettings.MAX_BYTES);
        transactional = settings.get(PublishSettings.DELIVERY) == PublishSettings.Guarantee.EXACTLY_ONCE;
        Map<String, Object> defaults = producerDefaults(connection.instance());
        transport = transactional
                ? new ExactlyOnce(() -> connection.producers().apply(defaults), connection.group())
                : new AtLeastOnce(connection.producers().apply(defaults));
        for (Lane lane : Lane.values()) {
            rings.put(lane, new OutboundRing(this, lane, laneDoorbells.apply(lane), maxSliceBytes));
        }
        worker = new Worker("publisher", doorbell, errors, this::turn);
    }

    public void start() {
        worker.start();
    }

    /** Whether it commits the markets' offsets itself, and has the group fence off other writers. */
    public boolean isTransactional() {
        return transactional;
    }

    public OutboundRing ring(Lane lane) {
        return Objects.requireNonNull(rings.get(lane));
    }

    /** Fetches what the producer needs for these topics, so that no send waits for it. Call it from one thread. */
    public void prepare(Collection<String> topics) {
        transport.prepare(topics);
    }

    /**
     * Opens a market's way out.
     *
     * @param endOffsets where its output topics end now, by channel
     * @param reportedUpTo the offset of its quotes topic before which all rejections have been reported
     */
    public MarketOutput open(String market, List<Long> endOffsets, long reportedUpTo, PublishListener listener) {
        MarketOutput output = new MarketOutput(this, ids.incrementAndGet(), market, endOffsets, listener);
        output.readUpTo(reportedUpTo);
        output.reportsSentUpTo = reportedUpTo;
        outputs.put(output.id, output);
        return output;
    }

    /** Stops the thread, and gives the producer this long to deliver what it holds. */
    public void close(Duration timeout) {
        running = false;
        worker.stop(timeout);
        transport.close(timeout);
    }

    boolean isRunning() {
        return running;
    }

    void ringDoorbell() {
        doorbell.ring();
    }

    @Nullable
    MarketOutput output(int id) {
        return outputs.get(id);
    }

    void forget(MarketOutput output) {
        outputs.remove(output.id);
    }

    int maxSliceBytes(String market) {
        return loweredLimits.getOrDefault(market, maxSliceBytes);
    }

    void lowerMaxSliceBytes(String market, int limit) {
        loweredLimits.merge(market, Math.max(LEAST_SLICE_LIMIT, limit), Math::min);
    }

    void submit(Report report) {
        reports.add(report);
        doorbell.ring();
    }

    void send(Delivery delivery) {
        if (delivery.output().isOpen()) {
            transport.send(delivery);
        } else {
            delivery.failed(null);
        }
    }

    private long turn() {
        boolean overdue = transport.isOverdue();
        int work = 0;
        boolean inCycle = false;
        for (OutboundRing ring : rings.values()) {
            if (!overdue || ring.isInCycle()) {
                work += ring.drain();
            }
            inCycle |= ring.isInCycle();
        }
        for (int i = 0; !overdue && i < REPORTS_PER_TURN && !reports.isEmpty(); i++) {
            Report report = reports.remove();
            if (report.output().isOpen()) {
                report.output().reportsSentUpTo = Math.max(report.output().reportsSentUpTo, report.reportsUpTo());
            }
            send(report);
            work++;
        }
        if (!inCycle && (work == 0 || overdue)) {
            transport.commit();
            return overdue ? 0 : Worker.UNTIL_RUNG;
        }
        return work > 0 ? 0 : Worker.UNTIL_RUNG;
    }

    private Map<String, Object> producerDefaults(String instance) {
        Map<String, Object> defaults = new HashMap<>();
        defaults.put("client.id", instance);
        defaults.put("linger.ms", 0); // the default of 5 is several times our whole latency
        defaults.put("enable.idempotence", true);
        defaults.put("batch.size", 128 << 10);
        defaults.put("buffer.memory", Math.max(24 << 20, 2 * maxSliceBytes));
        defaults.put("max.request.size", Math.max(1 << 20, maxSliceBytes + (8 << 10)));
        defaults.put("send.buffer.bytes", -1);
        defaults.put("max.block.ms", 15_000);
        defaults.put("metadata.max.idle.ms", Integer.MAX_VALUE); // or the first slice after a quiet spell waits
        if (transactional) {
            defaults.put("transactional.id", instance);
            // A request behind one that the last transaction's end has turned away would be refused as out of order.
            defaults.put("max.in.flight.requests.per.connection", 1);
            defaults.put("transaction.timeout.ms", 10_000); // a dead instance's open one holds readers back so long
            defaults.put("retry.backoff.ms", 2); // a transaction is refused until the last one's markers are written
        }
        return defaults;
    }
}
