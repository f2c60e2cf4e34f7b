package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.config.Setting;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;

/** Writes a strip's surface slice: a row for each caplet. */
final class StripSlice {
    final SliceBuffer slice;

    private final CapletStrip strip;
    private final ColumnBuffer shift;
    private final ColumnBuffer forwards;
    private final ColumnBuffer weights;
    private final ColumnBuffer vols;
    private final ColumnBuffer capStrikes;
    private long curveAt;

    StripSlice(SliceBuffer slice, CapletStrip strip, StripMethod method) {
        this.slice = slice;
        this.strip = strip;
        CapletSchedule schedule = strip.pricer.schedule;
        slice.addNumber("strike").set(strip.isRelative() ? Double.NaN : strip.strike());
        if (strip.isRelative()) {
            slice.addNumber("offset").set(strip.strike());
        }
        slice.addText("volType").set(strip.column.volType().label());
        shift = slice.addNumber("shift");
        slice.addText("method").set(Setting.label(method));
        slice.addText("interpolation").set(method.interpolation);

        slice.resize(strip.capacity());
        ColumnBuffer fixingDates = slice.addTextColumn("fixingDate");
        ColumnBuffer endDates = slice.addTextColumn("endDate");
        for (int i = 0; i < strip.capacity(); i++) {
            fixingDates.set(i, schedule.fixingDate(i).toString());
            endDates.set(i, schedule.endDate(i).toString());
        }
        slice.addNumberColumn("time").fill(schedule.times(), 0);
        forwards = slice.addNumberColumn("forward");
        weights = slice.addNumberColumn("weight");
        vols = slice.addNumberColumn("vol");
        capStrikes = slice.addNumberColumn("capStrike");
        capStrikes.show(strip.isRelative());
    }

    void write() {
        CapletSchedule schedule = strip.pricer.schedule;
        boolean resized = slice.rows() != strip.size();
        if (resized) {
            slice.resize(strip.size());
        }
        if (resized || curveAt != strip.pricer.changedAt(strip.size())) {
            curveAt = strip.pricer.changedAt(strip.size());
            shift.set(strip.pricer.shift());
            forwards.fill(schedule.forwards(), 0);
            weights.fill(schedule.weights(), 0);
        }
        vols.fill(strip.vols(), 0);
        if (strip.isRelative()) {
            writeCapStrikes();
        }
    }

    /** Each caplet shows the strike of the first matched cap of this tenor that holds it. */
    private void writeCapStrikes() {
        int row = 0;
        for (int j = 0; j < strip.capCount(); j++) {
            while (strip.isMatched(j) && row < strip.caplets(j)) {
                capStrikes.set(row++, strip.capStrike(j));
            }
        }
        Arrays.fill(capStrikes.array(), row, strip.size(), Double.NaN);
    }
}
