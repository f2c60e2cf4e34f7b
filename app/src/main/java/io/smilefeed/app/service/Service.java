package io.smilefeed.app.service;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.journal.Journal;
import io.smilefeed.app.service.ServiceStatus.MarketStatus;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Settings;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.Topics;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.publishers.Publisher;
import io.smilefeed.publishers.store.StateDirectory;
import io.smilefeed.publishers.thread.Background;
import io.smilefeed.publishers.thread.Doorbell;
import io.smilefeed.publishers.thread.ErrorLog;
import io.smilefeed.publishers.thread.Worker;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jspecify.annotations.Nullable;

/** The running pipeline: quotes in from Kafka, slices out to Kafka. */
public final class Service implements AutoCloseable {
    private static final long AWAIT_STEP_MS = 2;
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(2);

    /** The consumer may be letting one market go, and then drains the rest. Each step has its own limit. */
    private static final Duration CONSUMER_PATIENCE = Duration.ofSeconds(40);

    private final ErrorLog errors = new ErrorLog();
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Pipeline pipeline;
    private final Claims claims;
    private final WarmUp warmUp;
    private volatile @Nullable Intake intake;

    private Service(
            Configuration configuration,
            @Nullable String servers,
            @Nullable Path stateDirectory,
            ServiceObserver observer,
            Clock clock) {
        if (configuration.markets().isEmpty()) {
            throw new ConfigurationException("There is no market to run: all are disabled");
        }
        KafkaClients kafka = new KafkaClients(configuration.settings(), servers);
        try {
            pipeline = assemble(configuration, kafka, stateDirectory, observer, clock);
            claims = connect(kafka);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        warmUp = new WarmUp(pipeline, kafka, claims);
        closers.push(warmUp::stop);
        warmUp.start();
    }

    /**
     * Starts the threads and returns at once. A broker that is down is waited for.
     *
     * @param servers the Kafka bootstrap servers, or null for the {@code kafka.bootstrap.servers} setting
     * @param stateDirectory where the Chronicle Maps are kept, or null for none
     * @throws ConfigurationException for a wrong setting, or a state directory that another service has
     */
    public static Service start(
            Configuration configuration,
            @Nullable String servers,
            @Nullable Path stateDirectory,
            ServiceObserver observer) {
        return new Service(configuration, servers, stateDirectory, observer, Clock.systemUTC());
    }

    static Service start(Configuration configuration, Clock clock) {
        return new Service(configuration, null, null, ServiceObserver.NONE, clock);
    }

    /** Waits until the service is ready, and says whether it is. Throws the cause if it has failed for good. */
    public boolean awaitReady(Duration timeout) throws InterruptedException {
        return await(this::isReady, timeout);
    }

    /** Waits until Kafka has every lane's slices for a market's quotes up to this offset, and says whether it has. */
    public boolean awaitPublished(String market, long offset, Duration timeout) throws InterruptedException {
        return await(
                () -> {
                    MarketSession session = claims.session(Topics.quotes(market));
                    return session != null && session.hasPublished(offset + 1, Lane.values());
                },
                timeout);
    }

    /** Throws the cause if the service has failed for good. */
    public void requireHealthy() {
        errors.fatalCause().ifPresent(cause -> {
            throw cause instanceof ConfigurationException mistake
                    ? mistake
                    : new CommandException("The service cannot go on: " + cause, cause);
        });
    }

    /** Any thread may ask. */
    public ServiceStatus status() {
        List<MarketStatus> markets = claims.all().stream()
                .map(claim -> Optional.ofNullable(claim.session)
                        .map(MarketSession::status)
                        .orElseGet(() -> new MarketStatus(claim.market.name(), false, -1, 0, 0, 0, 0, 0, 0, 0)))
                .sorted(Comparator.comparing(MarketStatus::name))
                .toList();
        Map<String, Double> ringUse = new LinkedHashMap<>();
        ringUse.put("in", pipeline.lanes().ring().use());
        for (Lane lane : Lane.values()) {
            ringUse.put(lane.label(), pipeline.publisher().ring(lane).use());
        }
        List<String> problems = new ArrayList<>(errors.problems());
        errors.fatalCause().ifPresent(cause -> problems.add("The service cannot go on: " + cause));
        boolean healthy = errors.fatalCause().isEmpty();
        return new ServiceStatus(healthy && isReady(), healthy, problems, markets, ringUse, errors.count());
    }

    /** Publishes what it has taken in, leaves the group and stops. */
    @Override
    public synchronized void close() {
        while (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } catch (RuntimeException e) {
                errors.fault("stopping", e);
            }
        }
        errors.logCounts(true);
    }

    /** Makes the parts from the way out backwards, which is the reverse of the order that they close in. */
    private Pipeline assemble(
            Configuration configuration,
            KafkaClients kafka,
            @Nullable Path stateDirectory,
            ServiceObserver observer,
            Clock clock) {
        Settings settings = configuration.settings();
        Optional<StateDirectory> state =
                Optional.ofNullable(stateDirectory).flatMap(path -> StateDirectory.open(path, errors));
        state.ifPresent(open -> closers.push(open::close));
        String instance = state.map(StateDirectory::instanceName).orElseGet(StateDirectory::newInstanceName);
        ScheduledExecutorService observerThread = Background.thread("observer");
        closers.push(() -> Background.stop(observerThread, STOP_PATIENCE));
        Journal journal = Journal.open(configuration);
        closers.push(journal::close);

        Lanes lanes = new Lanes(settings, errors);
        Publisher.Connection connection = new Publisher.Connection(
                instance,
                defaults -> kafka.producer(kafka.producerProperties(defaults)),
                () -> Objects.requireNonNull(intake).group());
        Publisher publisher = new Publisher(
                settings, connection, lanes::doorbell, new Doorbell(settings.get(ServiceSettings.IDLE)), errors);
        closers.push(lanes::stop);
        closers.push(() -> publisher.close(STOP_PATIENCE));
        publisher.start();
        lanes.start();
        return new Pipeline(
                configuration, instance, clock, errors, lanes, publisher, journal, state, observer, observerThread);
    }

    private Claims connect(KafkaClients kafka) {
        KafkaTrouble trouble = new KafkaTrouble(kafka, errors);
        Map<String, Object> properties = GroupSettings.of(
                kafka,
                pipeline.configuration(),
                pipeline.instance(),
                pipeline.state().isPresent());
        Admin admin = kafka.admin();
        closers.push(() -> admin.close(Duration.ZERO));
        KafkaConsumer<byte[], byte[]> consumer = kafka.consumer(properties);

        Doorbell doorbell = new Doorbell(Doorbell.Idle.PARK);
        Claims markets = new Claims(pipeline, consumer, trouble, doorbell);
        RecoveryReader reader = new RecoveryReader(pipeline, kafka, admin, String.valueOf(properties.get("group.id")));
        Caretaker caretaker = new Caretaker(pipeline, admin, reader, trouble, markets.all());
        Intake reading = new Intake(
                pipeline,
                consumer,
                markets,
                trouble,
                caretaker::hasMadeTopics,
                GroupSettings.sessionTimeout(properties));
        intake = reading;
        Worker caretakerThread = new Worker("caretaker", doorbell, errors, caretaker);
        Worker consumerThread = new Worker("consumer", new Doorbell(Doorbell.Idle.PARK), errors, reading);
        closers.push(() -> {
            trouble.stopping();
            caretakerThread.interrupt();
            consumerThread.stop(CONSUMER_PATIENCE);
        });
        caretakerThread.start();
        consumerThread.start();
        return markets;
    }

    private boolean isReady() {
        return warmUp.isOver() && claims.areLive();
    }

    private boolean await(BooleanSupplier condition, Duration timeout) throws InterruptedException {
        long startNs = System.nanoTime();
        requireHealthy();
        while (!condition.getAsBoolean()) {
            if (Duration.ofNanos(System.nanoTime() - startNs).compareTo(timeout) >= 0) {
                return false;
            }
            Thread.sleep(AWAIT_STEP_MS);
            requireHealthy();
        }
        return true;
    }
}
