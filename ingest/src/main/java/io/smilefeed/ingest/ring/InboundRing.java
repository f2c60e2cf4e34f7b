package io.smilefeed.ingest.ring;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import io.smilefeed.core.quote.Tick;
import org.jspecify.annotations.Nullable;

/**
 * The Disruptor ring from the consumer's thread to the rates lane. Neither side waits in it: the consumer writes only
 * what there is {@linkplain #room room} for, and the lane polls, since it has other things to wake for.
 */
public final class InboundRing {
    /** Several whole markets. A larger batch goes through in parts. */
    private static final int SLOTS = 1 << 14;

    /** One market's end of the ring. The rates lane's thread calls it. */
    public interface Target {
        /** A tick, and the number of the cut that carried its key before, or 0. The tick is reused. */
        void onTick(Tick tick, long previousCut);

        void onCut(Cut cut);
    }

    private static final class Slot {
        final Tick tick = new Tick();
        final Cut cut = new Cut();

        @Nullable
        Target target;

        boolean isCut;
        long previousCut;
    }

    // The wait strategy is never used; this one costs the writer nothing.
    private final RingBuffer<Slot> ring = RingBuffer.createSingleProducer(Slot::new, SLOTS, new BusySpinWaitStrategy());
    private final EventPoller<Slot> poller = ring.newPoller();
    private final EventPoller.Handler<Slot> handler = (slot, sequence, endOfBatch) -> deliver(slot);
    private long claimed = -1;

    public InboundRing() {
        ring.addGatingSequences(poller.getSequence());
    }

    /** How many more ticks and cuts the consumer may write. */
    public int room() {
        return (int) ring.remainingCapacity();
    }

    public void write(Target target, Tick tick, long previousCut) {
        Slot slot = claim(target, false);
        slot.tick.copyFrom(tick);
        slot.previousCut = previousCut;
    }

    public void write(Target target, Cut cut) {
        claim(target, true).cut.copyFrom(cut);
    }

    /** Shows the lane everything written so far at once, so that its batches end at cuts. Says if there was any. */
    public boolean publish() {
        boolean any = claimed > ring.getCursor();
        ring.publish(claimed);
        return any;
    }

    /** Delivers what has been published, at most one ring's worth, and says whether there was any. */
    public boolean drain() {
        try {
            return poller.poll(handler) == EventPoller.PollState.PROCESSING;
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** The share of the ring that is in use. Any thread may ask. */
    public double use() {
        return (double) Math.max(0, ring.getCursor() - poller.getSequence().get()) / SLOTS;
    }

    private Slot claim(Target target, boolean isCut) {
        claimed = ring.next();
        Slot slot = ring.get(claimed);
        slot.target = target;
        slot.isCut = isCut;
        return slot;
    }

    private static boolean deliver(Slot slot) {
        Target target = slot.target;
        slot.target = null; // a market that has left must not be kept in memory, nor a slot that threw be tried again
        if (target != null && slot.isCut) {
            target.onCut(slot.cut);
        } else if (target != null) {
            target.onTick(slot.tick, slot.previousCut);
        }
        return true;
    }
}
