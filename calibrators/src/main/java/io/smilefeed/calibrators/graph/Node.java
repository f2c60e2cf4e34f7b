package io.smilefeed.calibrators.graph;

import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One unit of calibration: a curve, a strike column, a smile, a name or a tranche term.
 *
 * <p>The constructor is the slow path. It sees keys and dates but no values, builds schedules and declares slices.
 * {@link #calibrate} is the hot path: it starts from the last solution and allocates nothing.
 */
public abstract non-sealed class Node extends Input {
    final List<Draft> drafts = new ArrayList<>();
    String id = "";
    List<Input> inputs = List.of();

    /** The inputs that are nodes. Most are quotes, which never fail and are seldom in doubt. */
    Node[] inputNodes = {};

    Object shape = "";
    String model = "";
    int position;

    /** Whether anything that this graph publishes depends on it. */
    boolean live;

    /** The cycle of its last success, or -1 while it must start cold. */
    long calibratedAt = -1;

    /** Why it has no usable result, or null if it has one. */
    @Nullable
    String failure;

    /** A slice as the node writes it, and the outlet that publishes it, if this graph does. */
    static final class Draft {
        final SliceBuffer buffer;
        final Channel channel;

        @Nullable
        Outlet outlet;

        Draft(SliceBuffer buffer, Channel channel) {
            this.buffer = buffer;
            this.channel = channel;
        }
    }

    /**
     * Recalibrates from the inputs and rewrites the slices, starting with {@link SliceBuffer#clearNotes}. A slice whose
     * content comes out the same is not published.
     *
     * @return false if it left its results and slices as they were, which stops the propagation
     * @throws CalibrationException if there is no usable result; the slices then go out stale or failed
     */
    protected abstract boolean calibrate();

    /** Whether this node can run only while that input has a result. If not, it asks {@link #isUsable} itself. */
    protected boolean needs(Node input) {
        return true;
    }

    /** A sentence that every slice built on this node's last result must carry, or null if that result is not in doubt. */
    protected @Nullable String doubtForDependants() {
        return null;
    }

    /** Whether a doubt on that input is one on this node too. It is not if the input is read only to compare with. */
    protected boolean inheritsDoubt(Node input) {
        return true;
    }

    /** Declares a slice for the surfaces topic. Call it from the constructor. */
    protected final SliceBuffer surfaceSlice(String surface, String name) {
        return declare(surface, name, Channel.SURFACES);
    }

    /** Declares a slice for the sensitivities topic, under its whole surface name. Call it from the constructor. */
    protected final SliceBuffer sensitivitySlice(String surface, String name) {
        return declare(surface, name, Channel.SENSITIVITIES);
    }

    /** Whether there is no last solution to start from: the node is new, or its last calibration failed. */
    protected final boolean isCold() {
        return calibratedAt < 0;
    }

    /** Whether an input has changed since this node's last success. Always true while it is cold. */
    protected final boolean moved(Input input) {
        return input.changedAt > calibratedAt;
    }

    /** Whether its last calibration gave a result. */
    public final boolean isUsable() {
        return failure == null;
    }

    public final String id() {
        return id;
    }

    /** The doubt that reaches this node through one of its inputs, if any. */
    @Nullable
    String doubtFrom(Input input) {
        return input.doubt == null || (input instanceof Node node && !inheritsDoubt(node)) ? null : input.doubt;
    }

    private SliceBuffer declare(String surface, String name, Channel channel) {
        SliceBuffer buffer = new SliceBuffer(surface, name);
        drafts.add(new Draft(buffer, channel));
        return buffer;
    }
}
