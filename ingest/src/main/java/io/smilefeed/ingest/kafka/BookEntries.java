package io.smilefeed.ingest.kafka;

import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.ring.InboundRing;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A book's entries, and the queue of those that have changed since the lanes last took them. */
final class BookEntries {
    /** So many entries of keys that came and went unseen may pile up before they are swept out. */
    private static final int SWEEP_AT = 4096;

    private final Map<String, BookEntry> byKey = new HashMap<>();
    private final Deque<BookEntry> changes = new ArrayDeque<>();
    private int unseenWithdrawals;
    private long conflated;

    @Nullable
    BookEntry get(String key) {
        return byKey.get(key);
    }

    /** Gives a key's entry this tick, and queues it. */
    BookEntry change(Tick tick) {
        BookEntry entry = byKey.computeIfAbsent(tick.key().text(), key -> new BookEntry());
        entry.tick.copyFrom(tick);
        markChanged(entry);
        if (isUnseenWithdrawal(entry) && ++unseenWithdrawals == SWEEP_AT) {
            changes.removeIf(BookEntries::isUnseenWithdrawal);
            byKey.values().removeIf(BookEntries::isUnseenWithdrawal);
            unseenWithdrawals = 0;
        }
        return entry;
    }

    void markChanged(BookEntry entry) {
        if (entry.changed) {
            conflated++;
        } else {
            entry.changed = true;
            changes.add(entry);
        }
    }

    boolean hasChanges() {
        return !changes.isEmpty();
    }

    boolean handOver(InboundRing ring, InboundRing.Target target, long cut) {
        int room = ring.room();
        for (; room > 1 && !changes.isEmpty(); room--) {
            BookEntry entry = changes.remove();
            ring.write(target, entry.tick, entry.cut);
            entry.changed = false;
            entry.cut = cut;
            if (!entry.stands()) {
                byKey.remove(entry.tick.key().text());
            }
        }
        return room > 0 && changes.isEmpty();
    }

    Map<String, SavedQuote> snapshot() {
        Map<String, SavedQuote> snapshot = new HashMap<>();
        byKey.forEach((key, entry) -> {
            if (entry.stands()) {
                snapshot.put(key, entry.toSaved(entry.savedBehind == BookEntry.NONE));
            }
        });
        return snapshot;
    }

    /** How many ticks were overtaken before the lanes saw them. */
    long conflated() {
        return conflated;
    }

    private static boolean isUnseenWithdrawal(BookEntry entry) {
        return !entry.stands() && entry.cut == 0;
    }
}
