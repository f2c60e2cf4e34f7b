package io.smilefeed.calibrators.graph;

import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The outlets of a graph, and those among them that the current cycle has changed. */
final class Outbox {
    private final String market;
    private final Envelope envelope = new Envelope();
    private final SliceBuffer notes = new SliceBuffer("", "");
    private final List<Outlet> queue = new ArrayList<>();
    private final int[] waiting = new int[Outlet.TURNS];
    private final Map<String, SliceMessage> restored = new HashMap<>();
    private final List<Outlet> inherited = new ArrayList<>();
    private Map<String, Outlet> outlets = new LinkedHashMap<>();

    Outbox(String market) {
        this.market = market;
    }

    /** Connects the nodes of the published models to outlets, and queues a removal for each outlet left over. */
    void connect(Collection<Node> nodes, Map<String, Lane> publishedModels) {
        Map<String, Outlet> kept = new LinkedHashMap<>();
        for (Node node : nodes) {
            Lane lane = publishedModels.get(node.model);
            if (lane == null) {
                continue;
            }
            for (Node.Draft draft : node.drafts) {
                Outlet outlet = outlets.remove(draft.buffer.key());
                draft.outlet = outlet != null ? outlet : open(draft, lane);
                kept.put(draft.buffer.key(), draft.outlet);
            }
        }
        for (Outlet old :
                Stream.concat(outlets.values().stream(), inherited.stream()).toList()) {
            Outlet successor = kept.get(old.key);
            if (successor == null || successor.channel != old.channel) {
                old.removed = true;
                enqueue(old);
            }
        }
        inherited.clear();
        outlets = kept;
        restored.clear();
    }

    void restore(SliceMessage message) {
        restored.put(message.slice().key(), message);
    }

    void inherit(String key, Lane lane, Channel channel) {
        inherited.add(new Outlet(key, new SliceBuffer("", ""), lane, channel));
    }

    /** Queues each of a node's slices that now differs from what was published. */
    void collect(Node node, LocalDate asOf, boolean anyDoubt, Threshold threshold) {
        for (int i = 0; i < node.drafts.size(); i++) {
            Node.Draft draft = node.drafts.get(i);
            Outlet outlet = draft.outlet;
            if (outlet == null) {
                continue;
            }
            SliceBuffer numbers = draft.buffer;
            SliceBuffer said = draft.buffer;
            if (node.failure != null) {
                numbers = outlet.published;
                said = notes;
                notes.clearNotes();
                notes.note(outlet.hasNumbers(asOf) ? Status.STALE : Status.FAILED)
                        .append(node.failure);
            } else if (anyDoubt) {
                said = withDoubts(node, draft.buffer);
            }
            if (outlet.take(numbers, said, asOf, threshold)) {
                enqueue(outlet);
            }
        }
    }

    void enqueueAll() {
        outlets.values().forEach(this::enqueue);
    }

    /** Publishes the queue, each outlet in its turn, and returns its length. */
    int flush(LocalDate asOf, long version, SliceSink sink) {
        int count = queue.size();
        Arrays.fill(waiting, 0);
        for (int i = 0; i < count; i++) {
            waiting[queue.get(i).turn]++;
            queue.get(i).queued = false;
        }
        for (int turn = 0; turn < waiting.length; turn++) {
            for (int i = 0, remaining = waiting[turn]; remaining > 0; i++) {
                Outlet outlet = queue.get(i);
                if (outlet.turn == turn) {
                    envelope.set(market, asOf, outlet.lane, outlet.channel, version, --remaining);
                    sink.publish(envelope, outlet.key, outlet.removed ? null : outlet.published);
                }
            }
        }
        queue.clear();
        return count;
    }

    private Outlet open(Node.Draft draft, Lane lane) {
        Outlet outlet = new Outlet(draft.buffer.key(), draft.buffer, lane, draft.channel);
        SliceMessage last = restored.get(draft.buffer.key());
        if (last != null) {
            SliceBuffer buffer = SliceBuffer.of(last.slice());
            outlet.take(buffer, buffer, last.asOf(), Threshold.NONE);
        }
        enqueue(outlet);
        return outlet;
    }

    /** Adds the doubt on each quote that the node reads, and the first that reaches it through another node. */
    private SliceBuffer withDoubts(Node node, SliceBuffer draft) {
        notes.copyNotes(draft);
        boolean fromNode = false;
        for (int i = 0; i < node.inputs.size(); i++) {
            Input input = node.inputs.get(i);
            if (node.doubtFrom(input) != null && (input instanceof Quote || !fromNode)) {
                fromNode |= input instanceof Node;
                notes.note(Status.PARTIAL).append(input.doubt);
            }
        }
        return notes;
    }

    private void enqueue(Outlet outlet) {
        if (!outlet.queued) {
            outlet.queued = true;
            queue.add(outlet);
        }
    }
}
