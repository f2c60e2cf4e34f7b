package io.smilefeed.app.monitor;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** The latest few of a stream of things. It takes no lock, so a reader never holds up a writer. */
final class Latest<T> {
    private final Queue<T> items = new ConcurrentLinkedQueue<>();
    private final AtomicInteger room;

    Latest(int capacity) {
        room = new AtomicInteger(capacity);
    }

    void add(T item) {
        if (room.getAndUpdate(left -> Math.max(0, left - 1)) == 0) {
            items.poll();
        }
        items.add(item);
    }

    /** A copy, oldest first. */
    List<T> list() {
        return List.copyOf(items);
    }
}
