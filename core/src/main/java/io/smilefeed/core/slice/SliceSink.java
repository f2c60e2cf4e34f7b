package io.smilefeed.core.slice;

import org.jspecify.annotations.Nullable;

/** Takes the slices of a cycle, on the thread that calibrates. */
@FunctionalInterface
public interface SliceSink {
    /**
     * Takes one changed slice, or null for one that has ceased to exist. The envelope is valid during the call only.
     * The buffer is the same object for the life of its key, and keeps its content until the next cycle.
     */
    void publish(Envelope envelope, String key, @Nullable SliceBuffer slice);
}
