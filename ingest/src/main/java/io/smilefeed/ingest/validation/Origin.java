package io.smilefeed.ingest.validation;

import org.jspecify.annotations.Nullable;

/**
 * Where a quote came from: a record of a topic, a line of a file, or both for a row that {@code feed} sent.
 *
 * @param topic the topic, or null
 * @param offset the offset in that topic
 * @param file the file, or null
 * @param line the line in that file, from 1
 */
public record Origin(
        @Nullable String topic, long offset, @Nullable String file, long line) {
    public static Origin ofLine(String file, long line) {
        return new Origin(null, 0, file, line);
    }

    public static Origin ofRecord(String topic, long offset) {
        return new Origin(topic, offset, null, 0);
    }

    @Override
    public String toString() {
        return file != null ? file + ":" + line : topic + "@" + offset;
    }
}
