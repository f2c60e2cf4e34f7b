package io.smilefeed.ingest.validation;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The Kafka headers in which a quote record names the file and line that it came from. */
public final class OriginHeaders {
    private static final String FILE = "file";
    private static final String LINE = "line";

    private OriginHeaders() {}

    public static void write(Headers headers, String file, long line) {
        headers.add(FILE, file.getBytes(StandardCharsets.UTF_8));
        headers.add(LINE, Long.toString(line).getBytes(StandardCharsets.UTF_8));
    }

    /** A record's topic and offset, and its file and line if it names them. */
    public static Origin read(ConsumerRecord<?, ?> record) {
        String file = text(record.headers().lastHeader(FILE));
        String line = text(record.headers().lastHeader(LINE));
        return file != null && line != null && line.matches("\\d{1,18}")
                ? new Origin(record.topic(), record.offset(), file, Long.parseLong(line))
                : Origin.ofRecord(record.topic(), record.offset());
    }

    private static @Nullable String text(@Nullable Header header) {
        return header == null ? null : Rejection.decode(header.value());
    }
}
