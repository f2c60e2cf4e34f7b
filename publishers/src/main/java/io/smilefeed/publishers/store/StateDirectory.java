package io.smilefeed.publishers.store;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.publishers.thread.Background;
import io.smilefeed.publishers.thread.ErrorLog;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One process's directory of Chronicle Maps: each market's quote book and latest slices. All reading and writing is
 * done by threads of its own, so whatever happens to the disk, Kafka's input and output go on.
 */
public final class StateDirectory implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StateDirectory.class);
    private static final Pattern NAME = Pattern.compile("smilefeed-[0-9a-f]{12}");

    /** Past this it is quicker to read the topic. */
    private static final long READ_PATIENCE_S = 4;

    private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(5);

    /** Closing any channel to a file drops the process's lock on it, so a second service here must not open one. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;
    private final ErrorLog errors;
    private final ScheduledExecutorService books = Background.thread("books");
    private final ScheduledExecutorService slices = Background.thread("slices");
    private final Map<String, Supplier<Map<String, byte[]>>> unwritten = new ConcurrentHashMap<>();
    private final AtomicBoolean explained = new AtomicBoolean();

    private @Nullable Future<Map<String, byte[]>> lastRead;

    private StateDirectory(Path path, FileChannel lock, ErrorLog errors) {
        this.path = path;
        this.lock = lock;
        this.errors = errors;
    }

    /**
     * Creates the directory if need be, and locks it. One that cannot be used is done without, with a log line.
     *
     * @throws ConfigurationException if another service has it
     */
    public static Optional<StateDirectory> open(Path given, ErrorLog errors) {
        try {
            Path path = Files.createDirectories(given).toRealPath();
            FileChannel lock = LOCKED.add(path) ? lock(path) : null;
            if (lock == null) {
                throw new ConfigurationException("The state directory " + given
                        + " is in use by another process; give each instance a directory of its own");
            }
            return Optional.of(new StateDirectory(path, lock, errors));
        } catch (IOException e) {
            LOG.warn(
                    "The state directory {} cannot be used ({}); rebuilding from Kafka without it",
                    given,
                    e.toString());
            return Optional.empty();
        }
    }

    /** A name for an instance that keeps none. */
    public static String newInstanceName() {
        return "smilefeed-" + UUID.randomUUID().toString().substring(24);
    }

    /** The name of the last instance that ran here, so that this one takes its place in the group without a wait. */
    public String instanceName() {
        Path file = path.resolve("instance");
        String name = newInstanceName();
        try {
            if (Files.isRegularFile(file) && Files.size(file) == name.length()) {
                String kept = Files.readString(file, StandardCharsets.ISO_8859_1);
                if (NAME.matcher(kept).matches()) {
                    return kept;
                }
            }
            Files.writeString(file, name);
        } catch (IOException e) {
            cannotWrite(e);
        }
        return name;
    }

    /** A market's book as it was last saved, if it is intact and can be read promptly. For one thread. */
    public Optional<Map<String, byte[]>> readBook(String market) {
        if (lastRead != null && !lastRead.isDone()) {
            return Optional.empty(); // a stuck disk is waited for once, not once a market
        }
        try {
            lastRead = books.submit(new BookFiles(path, market)::read);
            return Optional.of(lastRead.get(READ_PATIENCE_S, TimeUnit.SECONDS));
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            rebuilding(market, cause.getClass() == IOException.class ? cause.getMessage() : "cannot be read: " + cause);
        } catch (TimeoutException e) {
            rebuilding(market, "is slow to read");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    /** Says why a book is not used. Only the first such reason is logged. */
    public void rebuilding(String market, @Nullable String why) {
        if (explained.compareAndSet(false, true)) {
            LOG.info("The quote book of {} in the state directory {} {}; rebuilding from Kafka", market, path, why);
        }
    }

    /** Saves a book, which is made and written on another thread. A later one replaces one that still waits. */
    public void writeBook(String market, Supplier<Map<String, byte[]>> book) {
        if (unwritten.put(market, book) == null) {
            books.execute(() -> {
                try {
                    new BookFiles(path, market)
                            .write(Objects.requireNonNull(unwritten.remove(market))
                                    .get());
                } catch (IOException | RuntimeException | InternalError e) {
                    cannotWrite(e);
                }
            });
        }
    }

    public SliceMap sliceMap(String market) {
        return new SliceMap(this, market);
    }

    public SliceRelay relayTo(SliceMap map) {
        return new SliceRelay(slices, map, errors);
    }

    @Override
    public void close() {
        Background.stop(books, CLOSE_PATIENCE);
        Background.stop(slices, CLOSE_PATIENCE);
        try {
            lock.close();
        } catch (IOException e) {
            cannotWrite(e);
        }
        LOCKED.remove(path);
    }

    Path path() {
        return path;
    }

    void cannotWrite(Throwable cause) {
        errors.problem(
                "state", "The state directory " + path + " cannot be written, and Kafka alone is used: " + cause);
    }

    private static @Nullable FileChannel lock(Path path) throws IOException {
        boolean locked = false;
        FileChannel file = null;
        try {
            file = FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = file.tryLock() != null;
            return locked ? file : null;
        } finally {
            if (!locked) {
                LOCKED.remove(path);
            }
            if (!locked && file != null) {
                file.close();
            }
        }
    }
}
