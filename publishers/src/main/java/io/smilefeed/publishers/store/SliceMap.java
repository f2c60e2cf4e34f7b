package io.smilefeed.publishers.store;

import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.client.store.SliceMapWriter;
import io.smilefeed.publishers.PublishedSlice;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps one market's latest slices for readers on this host. A map that cannot be written is tried again, whole. */
public final class SliceMap implements SliceRelay.Target {
    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(5);

    private final StateDirectory directory;
    private final String market;
    private final Map<String, byte[]> slices = new HashMap<>();
    private @Nullable SliceMapWriter writer;
    private long retryAtNs = System.nanoTime();
    private volatile @Nullable Heartbeat heartbeat;

    SliceMap(StateDirectory directory, String market) {
        this.directory = directory;
        this.market = market;
    }

    /** Sets the heartbeat that the next delivery writes. Any thread may call it. */
    public void beat(Heartbeat heartbeat) {
        this.heartbeat = heartbeat;
    }

    @Override
    public void accept(Collection<PublishedSlice> changes) {
        changes.forEach(slice -> slices.compute(slice.key(), (key, old) -> slice.bytes()));
        try {
            if (writer != null) {
                write(writer, changes);
            } else if (System.nanoTime() - retryAtNs >= 0) {
                writer = SliceMapWriter.create(directory.path(), market);
                slices.forEach(writer::put);
                write(writer, List.of());
            }
        } catch (RuntimeException | InternalError e) { // the error is how a mapped file meets a full disk
            directory.cannotWrite(e);
            retryAtNs = System.nanoTime() + RETRY_NS;
            close();
        }
    }

    @Override
    public void close() {
        SliceMapWriter open = writer;
        writer = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (RuntimeException | InternalError e) {
            directory.cannotWrite(e);
        }
    }

    private void write(SliceMapWriter map, Collection<PublishedSlice> changes) {
        for (PublishedSlice slice : changes) {
            byte[] bytes = slice.bytes();
            if (bytes == null) {
                map.remove(slice.key());
            } else {
                map.put(slice.key(), bytes);
            }
        }
        Heartbeat beat = heartbeat;
        if (beat != null) {
            map.beat(beat);
        }
    }
}
