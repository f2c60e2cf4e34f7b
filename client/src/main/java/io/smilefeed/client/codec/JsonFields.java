package io.smilefeed.client.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A parsed JSON object whose getters name the field that is missing or of the wrong kind. */
final class JsonFields {
    /** Our messages nest three deep. */
    private static final int MAX_DEPTH = 16;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private final Map<String, Object> fields = new LinkedHashMap<>();

    private JsonFields() {}

    /** Parses a message, and refuses one of a later format. */
    static JsonFields parse(byte[] bytes) {
        try (JsonParser parser = JSON.createParser(bytes)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("the message is not a JSON object");
            }
            JsonFields message = object(parser);
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("text follows the end of the message");
            }
            if (message.fields.containsKey("format")) {
                SliceFormat.requireReadable(message.integer("format"));
            }
            return message;
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new IllegalArgumentException("the message is not valid JSON: " + cause, e);
        }
    }

    /** The fields in order: each a Number (NaN for null), String, Boolean, List or JsonFields. */
    Map<String, Object> all() {
        return fields;
    }

    String text(String name) {
        return get(name, String.class, "text");
    }

    long integer(String name) {
        return get(name, Long.class, "a whole number");
    }

    List<?> list(String name) {
        return get(name, List.class, "a list");
    }

    JsonFields nested(String name) {
        return get(name, JsonFields.class, "an object");
    }

    private <T> T get(String name, Class<T> type, String kind) {
        Object value = fields.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException(
                    "the field " + name + " is " + (value == null ? "missing" : "not " + kind));
        }
        return type.cast(value);
    }

    private static JsonFields object(JsonParser parser) throws IOException {
        JsonFields object = new JsonFields();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            object.fields.put(name, value(parser, parser.nextToken()));
        }
        return object;
    }

    private static List<Object> array(JsonParser parser) throws IOException {
        List<Object> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(value(parser, token));
        }
        return items;
    }

    private static Object value(JsonParser parser, JsonToken token) throws IOException {
        return switch (token) {
            case START_OBJECT -> object(parser);
            case START_ARRAY -> array(parser);
            case VALUE_NUMBER_INT -> parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_NULL -> Double.NaN;
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> parser.getText();
        };
    }
}
