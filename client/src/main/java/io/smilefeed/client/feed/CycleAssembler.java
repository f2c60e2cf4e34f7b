package io.smilefeed.client.feed;

import io.smilefeed.client.codec.CycleMark;
import io.smilefeed.core.SliceMessage;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Holds records back until their cycle is whole, and drops those whose version goes back. Owned by one thread. */
final class CycleAssembler {
    private final String market;
    private final Consumer<Map<String, Optional<SliceRecord>>> sink;
    private final Map<Source, OpenCycle> open = new HashMap<>();

    /** Removed keys stay here, so that a deposed service cannot bring one back. */
    private final Map<String, Long> versions = new HashMap<>();

    /** For each key whose last record went back, that record. */
    private final Map<String, Dropped> dropped = new LinkedHashMap<>();

    CycleAssembler(String market, Consumer<Map<String, Optional<SliceRecord>>> sink) {
        this.market = market;
        this.sink = sink;
    }

    /** Takes a record of a slice topic, and returns its version if it has one and was not dropped. */
    Optional<Long> accept(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
        if (SliceRecord.surfaceOf(key).isEmpty()) {
            return Optional.empty();
        }
        Optional<SliceRecord> change = Optional.ofNullable(record.value())
                .map(bytes -> new SliceRecord(market, key, record.timestamp(), bytes));
        Optional<CycleMark> mark = CycleMark.of(record.headers()).or(() -> change.flatMap(CycleAssembler::markInBody));
        if (mark.isEmpty()) {
            open.values().forEach(cycle -> cycle.changes.remove(key));
            sink.accept(Map.of(key, change));
            return Optional.empty();
        }
        boolean taken = place(new Source(record.topic(), mark.get().lane()), mark.get(), record.offset(), key, change);
        if (taken) {
            dropped.remove(key);
        } else {
            dropped.put(key, new Dropped(mark.get().version(), record.timestamp(), change));
        }
        return taken ? Optional.of(mark.get().version()) : Optional.empty();
    }

    /** Whether any key's last record went back, so that it is not yet known which of two records is the truth. */
    boolean isInDoubt() {
        return !dropped.isEmpty();
    }

    /**
     * Takes the dropped records that were written before a time and are still the last of their keys. A deposed
     * service's would have been overwritten by then, so these mean that the quotes topic has started again.
     *
     * @return whether there were any
     */
    boolean adoptDroppedBefore(long timeMs) {
        Map<String, Optional<SliceRecord>> changes = new LinkedHashMap<>();
        dropped.forEach((key, record) -> {
            if (record.timeMs < timeMs) {
                versions.put(key, record.version);
                changes.put(key, record.change);
            }
        });
        dropped.keySet().removeAll(changes.keySet());
        if (!changes.isEmpty()) {
            sink.accept(changes);
        }
        return !changes.isEmpty();
    }

    long highestVersion() {
        return versions.values().stream().mapToLong(Long::longValue).max().orElse(Long.MIN_VALUE);
    }

    /** Whether a cycle that began before an offset of a topic is still incomplete. */
    boolean isOpenBefore(String topic, long offset) {
        return open.entrySet().stream()
                .anyMatch(entry -> entry.getKey().topic.equals(topic) && entry.getValue().firstOffset < offset);
    }

    /** Stops waiting for the rest of such cycles. */
    void closeBefore(String topic, long offset) {
        for (Map.Entry<Source, OpenCycle> entry : Map.copyOf(open).entrySet()) {
            if (entry.getKey().topic.equals(topic) && entry.getValue().firstOffset < offset) {
                close(entry.getKey());
            }
        }
    }

    private boolean place(Source source, CycleMark mark, long offset, String key, Optional<SliceRecord> change) {
        boolean goesBack = mark.version() < versions.getOrDefault(key, Long.MIN_VALUE);
        OpenCycle cycle = open.get(source);
        if (cycle != null && cycle.isFollowedBy(mark)) {
            close(source);
            cycle = null;
        }
        if (cycle == null) {
            cycle = new OpenCycle(mark.version(), offset);
            open.put(source, cycle);
        }
        if (!goesBack) {
            versions.put(key, mark.version());
            cycle.changes.put(key, change);
        }
        // A record of an earlier version says nothing about the end of the cycle that it interrupts.
        if (mark.version() == cycle.version) {
            cycle.remaining = mark.remaining();
            if (cycle.remaining <= 0) {
                close(source);
            }
        }
        return !goesBack;
    }

    private void close(Source source) {
        OpenCycle cycle = open.remove(source);
        if (cycle != null && !cycle.changes.isEmpty()) {
            sink.accept(cycle.changes);
        }
    }

    /** Tools that copy topics may drop the headers. */
    private static Optional<CycleMark> markInBody(SliceRecord record) {
        SliceMessage message = record.message();
        return message.lane().isEmpty()
                ? Optional.empty()
                : Optional.of(new CycleMark(message.lane(), message.version(), message.remaining()));
    }

    private record Dropped(long version, long timeMs, Optional<SliceRecord> change) {}

    /** Each lane counts its cycles on each topic separately. */
    private record Source(String topic, String lane) {}

    private static final class OpenCycle {
        final long version;
        final long firstOffset;
        final Map<String, Optional<SliceRecord>> changes = new LinkedHashMap<>();
        int remaining = Integer.MAX_VALUE;

        OpenCycle(long version, long firstOffset) {
            this.version = version;
            this.firstOffset = firstOffset;
        }

        /** A restarted service repeats a version, and then only a count that rises tells the cycles apart. */
        boolean isFollowedBy(CycleMark mark) {
            return mark.version() > version || (mark.version() == version && mark.remaining() > remaining);
        }
    }
}
