package io.smilefeed.app.service;

import io.smilefeed.config.Market;
import io.smilefeed.ingest.validation.QuoteSettings;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a book in the state directory was read from. It is kept in the book, under the empty key.
 *
 * @param origin the topics' identities, the first offset and the settings that judged its records
 * @param offset the first record that the book lacks
 * @param timeMs when it was saved
 */
record BookStamp(String origin, long offset, long timeMs) {
    static final String KEY = "";

    /** Everything but the records themselves that decides what a market's book holds. */
    static String origin(Market market, String topicIds, long firstOffset) {
        Stream<String> settings = QuoteSettings.ALL.stream()
                .map(setting -> market.settings().given().get(setting.name()))
                .map(given -> given == null ? "" : given.text());
        return Stream.concat(Stream.of(topicIds, Long.toString(firstOffset), market.currency()), settings)
                .collect(Collectors.joining("|"));
    }

    static BookStamp parse(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        long offset = in.getLong();
        long timeMs = in.getLong();
        return new BookStamp(StandardCharsets.UTF_8.decode(in).toString(), offset, timeMs);
    }

    byte[] toBytes() {
        byte[] text = origin.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(2 * Long.BYTES + text.length)
                .putLong(offset)
                .putLong(timeMs)
                .put(text)
                .array();
    }
}
