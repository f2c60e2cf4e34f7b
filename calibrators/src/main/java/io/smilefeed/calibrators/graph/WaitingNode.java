package io.smilefeed.calibrators.graph;

import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.SliceBuffer;

/** Holds the place of a slice that cannot be calibrated with the keys that stand, and says what it lacks. */
final class WaitingNode extends Node {
    private final SliceBuffer slice;
    private final String note;

    WaitingNode(Channel channel, String surface, String name, String note) {
        this.slice = channel == Channel.SURFACES ? surfaceSlice(surface, name) : sensitivitySlice(surface, name);
        this.note = note;
    }

    @Override
    protected boolean calibrate() {
        slice.clearNotes();
        slice.note(Status.FAILED).append(note);
        return true;
    }
}
