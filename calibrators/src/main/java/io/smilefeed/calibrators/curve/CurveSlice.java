package io.smilefeed.calibrators.curve;

import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveInterpolation;
import io.smilefeed.core.curve.LogDiscounts;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a curve's slice: a row for each node, and a note on each quote that is not used, left out or in doubt. */
final class CurveSlice {
    /** A forward outside the range in which rates are quoted more likely comes from a wrong quote than from the market. */
    private static final double LOWEST_PLAUSIBLE_FORWARD = -0.1;

    private static final double HIGHEST_PLAUSIBLE_FORWARD = 0.5;

    final SliceBuffer slice;

    private final Instruments instruments;
    private final List<String> standingNotes;
    private final String[] dateTexts;
    private final String[] doubts;
    private final ColumnBuffer dates;
    private final ColumnBuffer times;
    private final ColumnBuffer factors;
    private @Nullable String doubt;

    CurveSlice(
            SliceBuffer slice, CurveInterpolation interpolation, Instruments instruments, List<String> standingNotes) {
        this.slice = slice;
        this.instruments = instruments;
        this.standingNotes = standingNotes;
        slice.addText("interpolation").set(interpolation.label());
        dates = slice.addTextColumn("date");
        times = slice.addNumberColumn("time");
        factors = slice.addNumberColumn("discountFactor");
        dateTexts = instruments.pillars.stream()
                .map(pillar -> pillar.date().toString())
                .toArray(String[]::new);
        doubts = instruments.pillars.stream()
                .map(pillar -> pillar.describe(new StringBuilder()) + " gives " + slice.surface()
                        + " an implausible forward rate.")
                .toArray(String[]::new);
    }

    /** The first doubt of the last notes, as the slices built on the curve carry it. */
    @Nullable
    String doubt() {
        return doubt;
    }

    void writeNotes(LogDiscounts nodes) {
        slice.clearNotes();
        doubt = null;
        for (int i = 0; i < standingNotes.size(); i++) {
            slice.note().append(standingNotes.get(i));
        }
        for (int k = 0, node = 0; k < instruments.size(); k++) {
            if (!instruments.isMatched(k)) {
                about(k).append(
                                " is left out: no forward rate from -100% to 300% matches it after the shorter quotes.");
                continue;
            }
            node++;
            double forward = (nodes.log(node - 1) - nodes.log(node)) / (nodes.time(node) - nodes.time(node - 1));
            if (forward < LOWEST_PLAUSIBLE_FORWARD || forward > HIGHEST_PLAUSIBLE_FORWARD) {
                doubt = doubt == null ? doubts[k] : doubt;
                Decimals.append(about(k).append(" needs a forward rate of "), 100 * forward, 1)
                        .append("% up to ")
                        .append(dateTexts[k])
                        .append(": check it and the quote before it.");
            }
        }
    }

    /** Writes the nodes' dates and times, which stand until a node comes or goes. */
    void writeDates(LogDiscounts nodes) {
        slice.resize(nodes.size());
        for (int node = 1; node <= nodes.size(); node++) {
            dates.set(node - 1, dateTexts[instruments.pillarOf(node)]);
            times.set(node - 1, nodes.time(node));
        }
    }

    void writeFactors(LogDiscounts nodes) {
        for (int node = 1; node <= nodes.size(); node++) {
            factors.set(node - 1, Math.exp(nodes.log(node)));
        }
    }

    private StringBuilder about(int pillar) {
        return instruments.pillars.get(pillar).describe(slice.note(Status.PARTIAL));
    }
}
