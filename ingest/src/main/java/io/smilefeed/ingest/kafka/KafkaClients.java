package io.smilefeed.ingest.kafka;

import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Makes Kafka clients with the user's properties passed through, and keeps their secrets out of messages. */
public final class KafkaClients {
    public static final Setting<String> PROPERTIES = Setting.family(
            "kafka.",
            "Any Kafka client property. Under kafka.consumer., kafka.producer. or kafka.admin. it is for that kind.");

    private static final String SERVERS = "bootstrap.servers";
    private static final List<String> KINDS = List.of("consumer.", "producer.", "admin.");
    /** Every JAAS line has these, and a refusal of a login is unreadable without them. */
    private static final Set<String> JAAS_WORDS = Set.of("username", "password", "required");

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    /** A minute's silence, the default, would look like a hang. */
    private static final Map<String, Object> ADMIN_DEFAULTS =
            Map.of("request.timeout.ms", 8_000, "default.api.timeout.ms", 8_000);

    private final Map<String, String> given;
    private final Set<String> secretWords = new HashSet<>();

    /** Takes the {@code kafka.} settings. The servers, unless null, override {@code kafka.bootstrap.servers}. */
    public KafkaClients(Settings settings, @Nullable String servers) {
        given = settings.family(PROPERTIES);
        if (servers != null) {
            given.put(SERVERS, servers);
        }
        given.putIfAbsent(SERVERS, "localhost:9092");
        for (Settings.Given value : settings.given().values()) {
            if (value.name().startsWith(PROPERTIES.name())
                    && !value.name().endsWith(SERVERS)
                    && !value.shown().equals(value.text())) {
                WORD.matcher(value.text()).results().forEach(word -> secretWords.add(word.group()));
            }
        }
        secretWords.removeAll(JAAS_WORDS);
    }

    public String servers() {
        return Objects.requireNonNull(given.get(SERVERS));
    }

    /** The defaults, overridden by the user's properties for every client and then by those for consumers. */
    public Map<String, Object> consumerProperties(Map<String, ?> defaults) {
        return properties("consumer.", defaults);
    }

    public Map<String, Object> producerProperties(Map<String, ?> defaults) {
        return properties("producer.", defaults);
    }

    /** A consumer with exactly these properties. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> properties) {
        return make(() -> new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** A consumer outside any group, which reads committed records from the start and creates no topic. */
    public KafkaConsumer<byte[], byte[]> reader() {
        Map<String, Object> properties = consumerProperties(Map.of(
                "isolation.level",
                "read_committed",
                "allow.auto.create.topics",
                false,
                "fetch.max.bytes",
                4 << 20,
                "receive.buffer.bytes",
                -1));
        properties.keySet().removeIf(name -> name.startsWith("group."));
        properties.put("enable.auto.commit", false);
        properties.put("auto.offset.reset", "earliest");
        return consumer(properties);
    }

    /** A producer with exactly these properties. */
    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> properties) {
        return make(() -> new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    public Admin admin() {
        Map<String, Object> properties = properties("admin.", ADMIN_DEFAULTS);
        if (given.containsKey("request.timeout.ms") || given.containsKey("admin.request.timeout.ms")) {
            // The client refuses a limit on a call that is shorter than that on its requests.
            properties.remove("default.api.timeout.ms", ADMIN_DEFAULTS.get("default.api.timeout.ms"));
        }
        return make(() -> Admin.create(properties));
    }

    /** The first cause of a Kafka error in one line. Kafka may quote part of a secret, so each word of one is hidden. */
    public String explain(Throwable error) {
        Throwable cause = error;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message =
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        return WORD.matcher(message.replace('\n', ' '))
                .replaceAll(word -> secretWords.contains(word.group()) ? "***" : word.group());
    }

    private <C> C make(Supplier<C> client) {
        try {
            return client.get();
        } catch (KafkaException | IllegalArgumentException e) {
            throw new ConfigurationException("No Kafka client can be made for " + servers() + ": " + explain(e));
        }
    }

    private Map<String, Object> properties(String kind, Map<String, ?> defaults) {
        Map<String, Object> properties = new HashMap<>(defaults);
        // Metrics pushed to the broker would keep an idle client busy.
        properties.put("enable.metrics.push", false);
        given.forEach((name, value) -> {
            if (KINDS.stream().noneMatch(name::startsWith)) {
                properties.put(name, value);
            }
        });
        given.forEach((name, value) -> {
            if (name.startsWith(kind)) {
                properties.put(name.substring(kind.length()), value);
            }
        });
        return properties;
    }
}
