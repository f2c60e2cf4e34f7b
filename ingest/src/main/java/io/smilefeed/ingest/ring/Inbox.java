package io.smilefeed.ingest.ring;

import io.smilefeed.core.quote.Tick;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Object2IntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The latest tick of each quote that a slower lane has yet to see. The rates lane fills it and that lane drains it. The
 * drainer holds the lock only to swap two batches, so however busy it is, the filler does not wait.
 */
public final class Inbox {
    private static final int ABSENT = -1;

    private static final class Batch {
        final Object2IntHashMap<String> positions = new Object2IntHashMap<>(ABSENT);
        final List<Tick> ticks = new ArrayList<>();
        final Cut cut = new Cut();
        boolean hasCut;
    }

    private Batch filling = new Batch();
    private Batch draining = new Batch();
    private boolean uncut;
    private LocalDate today = LocalDate.MIN;
    private volatile long lastCut;

    public synchronized void put(Tick tick) {
        int position = filling.positions.getValue(tick.key().text());
        if (position == ABSENT) {
            position = filling.positions.size();
            filling.positions.put(tick.key().text(), position);
            if (position == filling.ticks.size()) {
                filling.ticks.add(new Tick());
            }
        }
        filling.ticks.get(position).copyFrom(tick);
        uncut = true;
    }

    /** Ends a batch, and says whether it brought this lane anything: a tick, or a new date, as the first one does. */
    public synchronized boolean cut(Cut cut) {
        if (!uncut && cut.today().equals(today)) {
            return false;
        }
        if (filling.hasCut) {
            filling.cut.extendTo(cut);
        } else {
            filling.cut.copyFrom(cut);
        }
        filling.hasCut = true;
        uncut = false;
        today = cut.today();
        lastCut = cut.number();
        return true;
    }

    /** The number of the last cut that brought anything. */
    public long lastCut() {
        return lastCut;
    }

    /** Hands over the ticks up to the last cut, and returns that cut. Null if there is none, or a batch is under way. */
    public @Nullable Cut drain(Consumer<Tick> sink) {
        Batch batch = swap();
        if (batch == null) {
            return null;
        }
        int count = batch.positions.size();
        batch.positions.clear();
        batch.hasCut = false;
        for (int i = 0; i < count; i++) {
            sink.accept(batch.ticks.get(i));
        }
        return batch.cut;
    }

    private synchronized @Nullable Batch swap() {
        if (uncut || !filling.hasCut) {
            return null;
        }
        Batch full = filling;
        filling = draining;
        draining = full;
        return full;
    }
}
