package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;

/** Says in a strip's slice which quotes are not used, left out or in doubt, and why. */
final class StripNotes {
    /** A thousandth of a basis point. */
    private static final int VOL_PLACES = 7;

    private static final double VOL_SCALE = 1e7;
    private static final int RATE_PLACES = 6;
    private static final int PREMIUM_PLACES = 10;

    /** A caplet vol under this share of its cap's flat vol means that the quotes all but contradict each other. */
    private static final double VANISHING = 0.02;

    private StripNotes() {}

    /** Adds the notes on a strip, which is this slice's own or the other tenor's that it is built on. */
    static void write(CapletStrip strip, SliceBuffer slice) {
        List<CapColumn.Note> standing = strip.column.notes();
        for (int i = 0; i < standing.size(); i++) {
            slice.note(standing.get(i).status()).append(standing.get(i).text());
        }
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        int lastMatched = -1;
        for (int j = 0; j < strip.capCount(); j++) {
            if (strip.stripper.matched[j]) {
                double flatVol = strip.flatVol(j);
                lowest = flatVol < lowest ? flatVol : lowest;
                highest = flatVol > highest ? flatVol : highest;
                lastMatched = j;
            } else {
                explain(strip, j, about(strip, j, slice).append(" is left out: "));
            }
        }
        if (strip.stripper.wasCutShort()) {
            slice.note()
                    .append("So many quotes up to ")
                    .append(strip.quoted.quote(strip.capCount() - 1).name())
                    .append(" are at odds that the search for the fewest to leave out was cut short.");
        }
        if (highest >= strip.outlierRatio() * lowest) {
            noteOutliers(strip, slice);
        }
        if (strip.stripper.hasVolBelow(VANISHING * highest)) {
            noteVanishingVols(strip, slice);
        }
        if (lastMatched >= 0) {
            noteExtrapolation(strip, lastMatched, slice);
        }
        if (strip.stripper.fellBack()) {
            about(strip, 0, slice)
                    .append(" and the rest of its column have no smooth fit, so the vols are piecewise constant.");
        }
    }

    private static void noteExtrapolation(CapletStrip strip, int cap, SliceBuffer slice) {
        CapletSchedule schedule = strip.pricer.schedule;
        Curve curve = schedule.curves().shortest();
        if (schedule.times()[strip.caplets(cap) - 1] > curve.nodeTime(curve.nodeCount())) {
            slice.note()
                    .append(strip.quoted.quote(cap).name())
                    .append(" has caplets beyond the last node of ")
                    .append(curve.id())
                    .append(", where that curve is extrapolated.");
        }
    }

    private static void noteOutliers(CapletStrip strip, SliceBuffer slice) {
        for (int j = 0; j < strip.capCount(); j++) {
            if (strip.isInDoubt(j)) {
                StringBuilder note = about(strip, j, slice).append(" is matched but in doubt: its flat vol of ");
                Decimals.append(note, strip.flatVol(j), VOL_PLACES);
                Decimals.append(note.append(" is at least "), strip.outlierRatio(), 1)
                        .append(" times off its neighbours.");
            }
        }
    }

    /** Such a vol is exact, so the status stands, but nobody should price with it unwarned. */
    private static void noteVanishingVols(CapletStrip strip, SliceBuffer slice) {
        double[] vols = strip.vols();
        for (int j = 0, i = strip.stripper.head(); j < strip.capCount(); j++) {
            if (strip.stripper.matched[j]) {
                boolean vanishes = false;
                for (double least = VANISHING * strip.flatVol(j); i < strip.caplets(j); i++) {
                    vanishes |= vols[i] < least;
                }
                if (vanishes) {
                    slice.note()
                            .append(strip.quoted.quote(j).name())
                            .append(" is matched, but only by a caplet vol near zero.");
                }
            }
        }
    }

    private static StringBuilder about(CapletStrip strip, int j, SliceBuffer slice) {
        return slice.note(Status.PARTIAL).append(strip.quoted.quote(j).name());
    }

    private static void explain(CapletStrip strip, int j, StringBuilder note) {
        CapletPricer pricer = strip.pricer;
        switch (strip.quoted.flaw(j)) {
            case LOW_STRIKE -> suggestShift(strip, note, "strike", strip.capStrike(j));
            case LOW_FORWARD ->
                suggestShift(strip, note, "forward", pricer.schedule.forwards()[pricer.priceable()]);
            case NO_TIME_VALUE ->
                Decimals.append(
                                note.append("the premium does not exceed the intrinsic value of "),
                                strip.quoted.intrinsicValue(j),
                                PREMIUM_PLACES)
                        .append('.');
            case ABOVE_CEILING -> note.append("no lognormal vol gives so high a premium. A larger shift might.");
            case NONE -> explainUnmatched(strip, j, note);
        }
    }

    private static void explainUnmatched(CapletStrip strip, int j, StringBuilder note) {
        double lowest = strip.stripper.lowestVols[j];
        if (strip.stripper.reachable[j]) {
            note.append("with it, later caps could not be matched.");
        } else if (Double.isNaN(lowest)) {
            note.append("after the caplets already stripped, no vol makes the cap worth so much.");
        } else {
            note.append(
                    "the cap is worth too little for the caplets already stripped. The lowest flat vol that would work is ");
            Decimals.append(note, Math.floor(lowest * VOL_SCALE + 1) / VOL_SCALE, VOL_PLACES)
                    .append('.');
        }
    }

    private static void suggestShift(CapletStrip strip, StringBuilder note, String what, double level) {
        note.append("a lognormal vol needs a positive ").append(what).append(", and it has one of ");
        Decimals.append(note, level, RATE_PLACES);
        if (strip.column.shift().isPresent()) {
            Decimals.append(note.append(" before a shift of "), strip.pricer.shift(), RATE_PLACES)
                    .append(". Quote a larger shift.");
        } else {
            note.append(". Quote RATE_SLNVOL with a shift (CAPFLOOR/SHIFT), or RATE_NVOL.");
        }
    }
}
