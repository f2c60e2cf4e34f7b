package io.smilefeed.client.feed;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The loop of a feed's thread. After any failure it reads the topics again from their beginning. */
public final class TopicFollower implements Runnable {
    private static final long RETRY_MS = 250;

    /** There is nothing to commit, so a broker that is away need not hold up a close. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);

    /** Reading everything again is costly, and does not help while old and new versions share one topic. */
    private static final long LEAST_PASS_NS = TimeUnit.SECONDS.toNanos(30);

    private final Consumer<byte[], byte[]> consumer;
    private final String market;
    private final boolean withRisk;
    private final FeedSink sink;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private long mayRestartAtNs = System.nanoTime();

    /** Makes the consumer, which {@link #run} closes. */
    public TopicFollower(Map<?, ?> kafkaProperties, String market, boolean withRisk, FeedSink sink) {
        this.consumer = new KafkaConsumer<>(
                properties(kafkaProperties), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.market = market;
        this.withRisk = withRisk;
        this.sink = sink;
    }

    private static Map<String, Object> properties(Map<?, ?> given) {
        Map<String, Object> properties = new HashMap<>();
        properties.put("isolation.level", "read_committed");
        properties.put("allow.auto.create.topics", false);
        properties.put("enable.metrics.push", false);
        given.forEach((name, value) -> properties.put(String.valueOf(name), value));
        // Every reader reads everything, so a group has nothing to share out or to remember.
        properties.keySet().removeIf(name -> name.startsWith("group."));
        properties.put("enable.auto.commit", false);
        // A position that is out of range means that records were missed, which must not pass in silence.
        properties.put("auto.offset.reset", "none");
        return properties;
    }

    @Override
    public void run() {
        try {
            do {
                try {
                    pass();
                } catch (RuntimeException e) {
                    report(e);
                }
            } while (!stopped.await(RETRY_MS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
        }
    }

    /** Any thread may call it. */
    public void stop() {
        if (!isStopped()) {
            stopped.countDown();
            consumer.wakeup();
        }
    }

    private boolean isStopped() {
        return stopped.getCount() == 0;
    }

    private void pass() {
        MarketTopics topics = new MarketTopics(consumer, market, withRisk);
        if (!topics.exist()) {
            sink.failed(
                    "The topic " + topics.surfaces() + " does not exist; has a service run for " + market + "?",
                    null,
                    false);
            return;
        }
        TopicPass pass = new TopicPass(consumer, topics, market, sink);
        pass.catchUp();
        while (!isStopped()) {
            pass.follow();
            if (pass.isAheadOfService() && System.nanoTime() - mayRestartAtNs >= 0) {
                mayRestartAtNs = System.nanoTime() + LEAST_PASS_NS;
                sink.failed("The service's versions have started again", null, false);
                return;
            }
        }
    }

    private void report(RuntimeException failure) {
        if (isStopped()) {
            return;
        }
        if (failure instanceof TimeoutException) {
            sink.failed("No broker answers", null, false);
        } else if (failure instanceof OffsetOutOfRangeException) {
            sink.failed("The topics have been cut or made anew", null, false);
        } else {
            boolean hopeless = failure instanceof AuthenticationException
                    || failure instanceof AuthorizationException
                    || failure instanceof InvalidTopicException;
            sink.failed("Kafka refuses", failure, hopeless);
        }
    }
}
