package io.smilefeed.app.service;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Market;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.TopicSetup;
import io.smilefeed.publishers.MarketOutput;
import io.smilefeed.publishers.thread.Worker;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;

/**
 * The duty of the thread that may wait for the broker, so that the consumer's need not: it creates the topics, reads
 * the recoveries that are wanted, and checks that the topics are still as the sessions believe.
 */
final class Caretaker implements Worker.Duty {
    /** Bounds the old slices held at once, and lets the first markets start while the rest are read. */
    private static final int MARKETS_AT_ONCE = 16;

    private static final long CHECK_NS = TimeUnit.SECONDS.toNanos(2);
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Pipeline pipeline;
    private final Admin admin;
    private final KafkaTrouble trouble;
    private final RecoveryReader reader;
    private final Collection<Claim> claims;
    private boolean topicsChecked;
    private long nextCheckNs = System.nanoTime();
    private volatile boolean topicsMade;

    /** The claims are a live view of the consumer's. */
    Caretaker(Pipeline pipeline, Admin admin, RecoveryReader reader, KafkaTrouble trouble, Collection<Claim> claims) {
        this.pipeline = pipeline;
        this.admin = admin;
        this.reader = reader;
        this.trouble = trouble;
        this.claims = claims;
    }

    /** Whether the topics have been there, so that the consumer may subscribe. */
    boolean hasMadeTopics() {
        return topicsMade;
    }

    @Override
    public long turn() {
        try {
            if (!topicsChecked) {
                List<String> markets = pipeline.configuration().markets().stream()
                        .map(Market::name)
                        .toList();
                TopicSetup.ensure(admin, pipeline.configuration().settings(), markets);
                topicsChecked = true;
                topicsMade = true;
            }
            if (recover()) {
                return 0;
            }
            if (System.nanoTime() - nextCheckNs >= 0) {
                check();
                nextCheckNs = System.nanoTime() + CHECK_NS;
                trouble.answered();
            }
            long untilNs = claims.stream()
                    .filter(claim -> claim.wanted)
                    .mapToLong(claim -> claim.notBeforeNs - System.nanoTime())
                    .reduce(nextCheckNs - System.nanoTime(), Math::min);
            return Math.max(0, untilNs);
        } catch (KafkaException | ConfigurationException e) {
            topicsChecked = false;
            trouble.report(e);
            return RETRY_NS;
        }
    }

    private boolean recover() {
        List<Claim> wanted = claims.stream()
                .filter(claim -> claim.wanted && System.nanoTime() - claim.notBeforeNs >= 0)
                .limit(MARKETS_AT_ONCE)
                .toList();
        if (wanted.isEmpty()) {
            return false;
        }
        List<Recovered> recovered =
                reader.read(wanted.stream().map(claim -> claim.market).toList());
        for (int i = 0; i < wanted.size(); i++) {
            wanted.get(i).wanted = false;
            wanted.get(i).recovered = recovered.get(i);
        }
        return true;
    }

    /** Fails a session one of whose topics has been replaced, or whose output another has written to. */
    private void check() {
        List<MarketSession> sessions = claims.stream()
                .map(claim -> claim.session)
                .filter(Objects::nonNull)
                .toList();
        List<Market> configured = pipeline.configuration().markets();
        if (sessions.size() < configured.size()) {
            // A market whose quotes topic is gone is given to nobody. This then throws, and the topic is made again.
            List<String> quotes = configured.stream()
                    .map(market -> Topics.quotes(market.name()))
                    .toList();
            TopicSetup.await(admin.describeTopics(quotes).allTopicNames());
        }
        Map<String, String> ids =
                reader.topicIds(sessions.stream().map(MarketSession::market).toList());
        List<String> outputs = sessions.stream()
                .flatMap(session -> Stream.of(Channel.values()).map(session.output()::topic))
                .toList();
        Map<String, Long> ends = reader.offsets(outputs, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
        for (MarketSession session : sessions) {
            MarketOutput output = session.output();
            if (!session.topicIds().equals(ids.get(output.market()))) {
                output.fail(new IllegalStateException("one of its topics was deleted"));
            }
            for (Channel channel : Channel.values()) {
                output.checkEnd(channel, ends.getOrDefault(output.topic(channel), 0L));
            }
        }
    }
}
