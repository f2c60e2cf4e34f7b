package io.smilefeed.client.codec;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;

/**
 * A record's place in its cycle, as Kafka headers in plain text. A null record has nothing else to say it with.
 *
 * @param lane the lane that published the record
 * @param version the offset of the last quote taken in
 * @param remaining how many records of the cycle follow on the same topic
 */
public record CycleMark(String lane, long version, int remaining) {
    private static final String LANE = "lane";
    private static final String VERSION = "version";
    private static final String REMAINING = "remaining";

    /** The mark in a record's headers, unless one of the three is missing or malformed. */
    public static Optional<CycleMark> of(Headers headers) {
        String lane = text(headers, LANE);
        try {
            long version = Long.parseLong(text(headers, VERSION));
            int remaining = Integer.parseInt(text(headers, REMAINING));
            return lane.isEmpty() ? Optional.empty() : Optional.of(new CycleMark(lane, version, remaining));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    public List<Header> headers() {
        return List.of(
                header(LANE, lane),
                header(VERSION, Long.toString(version)),
                header(REMAINING, Integer.toString(remaining)));
    }

    private static Header header(String name, String text) {
        return new RecordHeader(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private static String text(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), StandardCharsets.UTF_8);
    }
}
