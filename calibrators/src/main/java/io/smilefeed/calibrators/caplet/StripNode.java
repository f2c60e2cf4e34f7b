package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.config.Settings;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The node of one strike column, or of the two columns of a strike whose short caps are quoted on half the tenor. */
final class StripNode extends Node {
    /** The shorter tenor first. */
    final List<CapletStrip> strips;

    private final @Nullable TenorPair pair;
    private final Tangents[] tangents;
    private final StripSlice[] slices;
    private final StripSensitivity[] sensitivities;
    private final SliceBuffer failureNotes = new SliceBuffer("", "");
    private @Nullable CalibrationException failure;

    StripNode(List<CapColumn> columns, List<CapletPricer> pricers, Settings settings) {
        int count = columns.size();
        strips = new ArrayList<>();
        tangents = new Tangents[count];
        slices = new StripSlice[count];
        sensitivities = new StripSensitivity[count];
        for (int i = 0; i < count; i++) {
            CapColumn column = columns.get(i);
            List<CapColumn> others = count == 1 ? List.of() : List.of(columns.get(1 - i));
            CapletStrip strip = new CapletStrip(this, column, others, pricers.get(i), settings);
            strips.add(strip);
            tangents[i] = strip.tangents;
            slices[i] = new StripSlice(
                    surfaceSlice(column.surface(), column.name()), strip, settings.get(CapletModel.METHOD));
            sensitivities[i] = new StripSensitivity(
                    sensitivitySlice(CapletModel.SENSITIVITY + column.surface(), column.name()),
                    strip,
                    strip.quotes(),
                    strip.tangents);
        }
        pair = count == 1
                ? null
                : new TenorPair(strips.get(0), strips.get(1), settings.get(CapletModel.TENOR_CORRELATION));
    }

    @Override
    protected boolean calibrate() {
        if (pair != null) {
            pair.strip();
        } else {
            CapletStrip strip = strips.get(0);
            strip.quoted.read();
            strip.stripper.strip();
            strip.cover(strip.stripper.size());
        }
        writeNotes();
        differentiate(tangents);
        for (int i = 0; i < slices.length; i++) {
            slices[i].write();
            sensitivities[i].write(slices[i].slice);
        }
        return true;
    }

    /** Fills each strip's tangents. */
    void differentiate(Tangents[] byStrip) {
        if (pair != null) {
            pair.differentiate(byStrip[0], byStrip[1]);
        } else {
            strips.get(0).stripper.differentiate(byStrip[0]);
        }
    }

    SliceBuffer slice(int strip) {
        return slices[strip].slice;
    }

    /** Each of a pair's slices is built on the quotes of both, and so carries the notes of both. */
    private void writeNotes() {
        boolean anyVols = false;
        for (int i = 0; i < slices.length; i++) {
            SliceBuffer slice = slice(i);
            slice.clearNotes();
            for (int k = 0; k < strips.size(); k++) {
                StripNotes.write(strips.get(k), slice);
            }
            if (pair != null) {
                pair.describe(slice);
            }
            if (strips.get(i).size() > 0) {
                anyVols = true;
            } else {
                slice.note(Status.FAILED).append("No cap of this column could be matched.");
            }
        }
        if (!anyVols) {
            throw failure();
        }
    }

    /** A lognormal column at a negative strike fails on every tick, so the exception is kept while its notes stand. */
    private CalibrationException failure() {
        if (failureNotes.copyNotes(slice(0)) || failure == null) {
            failure = new CalibrationException(
                    String.join(" ", failureNotes.toSlice().notes()));
        }
        return failure;
    }
}
