package io.smilefeed.ingest.validation;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.smilefeed.core.quote.QuoteKeys;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A quote that was refused. Its key and value are cut to a bounded length.
 *
 * @param market the market, or null for a row of a file that belongs to none
 * @param key the key as it came, or empty
 * @param value the value as it came, or null
 * @param reason what is wrong, and where possible how to mend it
 * @param origin where it came from
 */
public record Rejection(
        @Nullable String market, String key, @Nullable String value, String reason, Origin origin) {
    /** The format of the JSON. */
    public static final int FORMAT_VERSION = 1;

    /** Enough for any real key or value, and far below Kafka's limit on a record. */
    private static final int MAX_TEXT = 1024;

    /** Enough to recognise a value by in a one-line reason. */
    private static final int MAX_EXCERPT = 80;

    public Rejection {
        key = cut(key, MAX_TEXT);
        value = value == null ? null : cut(value, MAX_TEXT);
    }

    /** The rejection of a record, from its bytes. */
    public static Rejection of(
            String market, byte @Nullable [] key, byte @Nullable [] value, String reason, Origin origin) {
        return new Rejection(market, Objects.requireNonNullElse(decode(key), ""), decode(value), reason, origin);
    }

    /** The value of its record on the rejects topic, in UTF-8. */
    public byte[] toJson() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeNumberField("formatVersion", FORMAT_VERSION);
            json.writeStringField("market", market);
            json.writeStringField("key", key);
            json.writeStringField("value", value);
            json.writeStringField("reason", reason);
            json.writeStringField("source", origin.toString());
            if (origin.topic() != null) {
                json.writeStringField("topic", origin.topic());
                json.writeNumberField("offset", origin.offset());
            }
            if (origin.file() != null) {
                json.writeStringField("file", origin.file());
                json.writeNumberField("line", origin.line());
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** One line for a person, with no control character in it. */
    @Override
    public String toString() {
        return printable(
                origin + ": rejected " + (key.isEmpty() ? "a quote" : cut(key, QuoteKeys.MAX_LENGTH)) + ": " + reason);
    }

    /** The start of a user's text, fit to be quoted in a line of ours. */
    public static String excerpt(String text) {
        return printable(cut(text, MAX_EXCERPT));
    }

    static @Nullable String decode(byte @Nullable [] bytes) {
        return bytes == null
                ? null
                : cut(new String(bytes, 0, Math.min(bytes.length, 4 * MAX_TEXT), StandardCharsets.UTF_8), MAX_TEXT);
    }

    private static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int end = most - 3;
        return text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "...";
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** Loads Jackson only once a rejection is written as JSON. */
    private static final class Json {
        static final JsonFactory FACTORY = new JsonFactory();
    }
}
