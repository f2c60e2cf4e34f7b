package io.smilefeed.app.monitor;

import io.smilefeed.publishers.PublishedSlice;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** The latest slices of one surface. One thread writes; any thread reads, and takes no lock. */
public final class ShownSurface {
    private final String name;
    private final Map<String, ShownSlice> slices = new ConcurrentSkipListMap<>();
    private volatile long revision;
    private volatile long changedNs;

    ShownSurface(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** The revision of its last change. Read it before the slices, and no change up to it can be missed. */
    public long revision() {
        return revision;
    }

    /** A live view of the slices, by name. */
    public Map<String, ShownSlice> slices() {
        return Collections.unmodifiableMap(slices);
    }

    long changedNs() {
        return changedNs;
    }

    void apply(PublishedSlice slice, long newRevision, long nowNs) {
        String sliceName = slice.key().substring(name.length() + 1);
        if (slice.isRemoval()) {
            slices.remove(sliceName);
        } else {
            slices.put(sliceName, new ShownSlice(slice, newRevision));
        }
        changedNs = nowNs;
        revision = newRevision;
    }
}
