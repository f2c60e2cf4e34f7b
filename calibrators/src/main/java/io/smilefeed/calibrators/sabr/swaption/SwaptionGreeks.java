package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.GreeksTable;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;

/** Publishes the Greeks of one swaption smile. */
public final class SwaptionGreeks extends Node {
    private final SwaptionSmile source;
    private final SliceBuffer slice;
    private final ColumnBuffer forward;
    private final ColumnBuffer annuity;
    private final ColumnBuffer offsets;
    private final GreeksTable table;

    private SwaptionGreeks(SwaptionSmile source) {
        this.source = source;
        SliceBuffer surface = source.slices.surface;
        slice = sensitivitySlice(GreeksTable.PREFIX + surface.surface(), surface.name());
        slice.addNumber("time").set(source.smile.time);
        forward = slice.addNumber("forward");
        annuity = slice.addNumber("annuity");
        slice.addText("volType").set(source.fit.quotes.type().label());
        offsets = slice.addNumberColumn("offset");
        table = new GreeksTable(slice);
    }

    /** Declares one for each swaption smile in the plan. */
    public static void declare(Plan plan) {
        for (SwaptionSmile smile : plan.all(SwaptionSmile.class)) {
            plan.node(GreeksTable.PREFIX + smile.id(), List.of(smile), () -> new SwaptionGreeks(smile));
        }
    }

    @Override
    protected boolean calibrate() {
        slice.copyNotes(source.slices.surface);
        slice.resize(source.fit.quoted.count);
        forward.set(source.smile.forward);
        annuity.set(source.underlying.annuity);
        offsets.fill(source.fit.quoted.offsets, 0);
        table.write(0, source.smile, source.fit.quoted, source.underlying.annuity);
        return true;
    }
}
