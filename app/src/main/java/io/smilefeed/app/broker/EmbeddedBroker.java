package io.smilefeed.app.broker;

import io.smilefeed.config.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig$;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.agrona.IoUtil;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.jspecify.annotations.Nullable;

/** A real single-node Kafka broker in KRaft mode, in this process and on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final String CONTROLLER = "CONTROLLER";
    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final FileChannel lock;
    private final int port;
    private final @Nullable Path temporary;

    private EmbeddedBroker(KafkaRaftServer server, FileChannel lock, int port, @Nullable Path temporary) {
        this.server = server;
        this.lock = lock;
        this.port = port;
        this.temporary = temporary;
    }

    /** Starts a broker on a free port, whose data is deleted when it closes. */
    public static EmbeddedBroker start() {
        return start(0, null, Map.of());
    }

    /**
     * Starts a broker, and returns once it serves.
     *
     * @param port the port, or 0 for a free one
     * @param directory where its data is kept, or null for a temporary directory
     * @param extra broker properties that override ours; {@code listeners} and its protocol map are added to ours
     * @throws ConfigurationException if the port or the directory cannot be had
     */
    public static EmbeddedBroker start(int port, @Nullable Path directory, Map<String, String> extra) {
        int bound = claim(port);
        try {
            Path home = directory != null ? directory : Files.createTempDirectory("smilefeed-broker");
            Path data = Files.createDirectories(home.toAbsolutePath().resolve("kafka"));
            FileChannel lock = lock(home);
            try {
                Properties properties = properties(bound, data, extra);
                if (!Files.exists(data.resolve("meta.properties"))) {
                    format(properties(bound, data, Map.of()), home.resolve("format.properties"));
                }
                KafkaRaftServer server =
                        new KafkaRaftServer(KafkaConfig$.MODULE$.fromProps(properties, false), Time.SYSTEM);
                server.startup();
                return new EmbeddedBroker(server, lock, bound, directory == null ? home : null);
            } catch (RuntimeException e) {
                lock.close();
                throw new ConfigurationException("The broker cannot start in " + home + ": " + e.getMessage());
            }
        } catch (IOException e) {
            throw new ConfigurationException("The broker cannot use its directory: " + e);
        }
    }

    /** A loopback port that is free now. */
    public static int freePort() {
        return claim(0);
    }

    public static boolean isFree(int port) {
        try {
            return claim(port) == port;
        } catch (ConfigurationException e) {
            return false;
        }
    }

    public int port() {
        return port;
    }

    /** What clients connect to, as {@code 127.0.0.1:9092}. */
    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (temporary != null) {
            IoUtil.delete(temporary.toFile(), true);
        }
    }

    private static int claim(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException("The broker cannot listen on port " + port + ": " + e.getMessage());
        }
    }

    /** Kafka's own lock comes too late: a second broker would have written to the first one's metadata log. */
    private static FileChannel lock(Path home) throws IOException {
        FileChannel file =
                FileChannel.open(home.resolve("broker.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked;
        try {
            locked = file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            locked = false;
        }
        if (!locked) {
            file.close();
            throw new ConfigurationException(home + " is in use by another broker");
        }
        return file;
    }

    /** The tool reads its properties from a file, so it is not given the user's, which may hold secrets. */
    private static void format(Properties properties, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            properties.store(out, null);
        }
        String[] arguments = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + file};
        StorageTool.execute(arguments, new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        Files.delete(file);
    }

    private static Properties properties(int port, Path data, Map<String, String> extra) throws IOException {
        String controller = HOST + ":" + freePort();
        Properties properties = new Properties();
        try (InputStream defaults = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            properties.load(defaults);
        }
        properties.setProperty("node.id", String.valueOf(NODE));
        properties.setProperty("log.dirs", data.toString());
        properties.setProperty("controller.listener.names", CONTROLLER);
        properties.setProperty("controller.quorum.voters", NODE + "@" + controller);
        properties.setProperty("listeners", "PLAINTEXT://" + HOST + ":" + port + "," + CONTROLLER + "://" + controller);
        properties.setProperty("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        extra.forEach((name, value) -> {
            boolean adds = name.equals("listeners") || name.equals("listener.security.protocol.map");
            properties.setProperty(name, adds ? properties.getProperty(name) + "," + value : value);
        });
        return properties;
    }
}
