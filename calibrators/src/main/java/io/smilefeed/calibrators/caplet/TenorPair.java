package io.smilefeed.calibrators.caplet;

import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;

/**
 * One strike of a grid that quotes its short caps on one tenor and its long caps on twice that tenor. The short caps
 * are stripped first, and converted to give the long tenor its first caplets. Each later long caplet gives one vol to
 * both of its halves.
 */
final class TenorPair implements LeaveOut.Chain {
    private final CapletStrip shorter;
    private final CapletStrip longer;
    private final TenorConversion conversion;
    /** Searches both columns as one, so that a bad short cap does not cost all the long ones. */
    private final LeaveOut leaveOut;

    private final int split;
    private final String description;
    /** How many short caplets have a vol, stripped or converted. */
    private int covered;

    TenorPair(CapletStrip shorter, CapletStrip longer, double correlation) {
        this.shorter = shorter;
        this.longer = longer;
        conversion = new TenorConversion(shorter.pricer, longer.pricer, correlation);
        split = shorter.capCount();
        leaveOut = new LeaveOut(this, split + longer.capCount());
        description = "Caps up to " + shorter.quoted.quote(split - 1) + " and from " + longer.quoted.quote(0)
                + " are on different tenors, whose vols are converted with a correlation of "
                + Decimals.plain(correlation) + ".";
    }

    void describe(SliceBuffer slice) {
        slice.note().append(description);
    }

    void strip() {
        shorter.quoted.read();
        longer.quoted.read();
        boolean whole = shorter.stripper.strip();
        startLonger(shorter.stripper.size());
        if (!longer.stripper.strip() || !whole) {
            leaveOut.choose();
            shorter.stripper.strip(leaveOut);
            startLonger(shorter.stripper.size());
            longer.stripper.strip();
        }
        longer.cover(Math.max(longer.stripper.size(), longer.stripper.head()));

        covered = shorter.stripper.size();
        int last = Math.min(TenorConversion.firstHalf(longer.stripper.size()), shorter.pricer.priceable());
        for (; covered > 0 && covered < last && (covered % 2 == 0 || covered + 1 < last); covered++) {
            int parent = TenorConversion.longCaplets(covered);
            shorter.vols()[covered] = longer.vols()[parent] / conversion.longVol(parent, 1, 1);
        }
        shorter.cover(covered);
    }

    void differentiate(Tangents ofShort, Tangents ofLong) {
        // Rows over cap quotes start with their strip's own, so they are rotated when they cross over.
        boolean rotated = ofShort.curve == null;
        double[] shortVols = shorter.vols();
        shorter.stripper.differentiate(ofShort);
        for (int i = 0; i < longer.stripper.head(); i++) {
            int half = TenorConversion.firstHalf(i);
            double vol = conversion.longVol(i, shortVols[half], shortVols[half + 1]);
            double share = conversion.firstShare();
            int rotation = rotated ? longer.capCount() : 0;
            double[] row = ofLong.shareVols(i, i + 1);
            addRotated(row, vol * share / shortVols[half], ofShort.vol(half), rotation);
            addRotated(row, vol * (1 - share) / shortVols[half + 1], ofShort.vol(half + 1), rotation);
            conversion.addCurveEffect(row, vol, i, ofShort, ofLong);
        }
        longer.stripper.differentiate(ofLong);
        for (int i = shorter.stripper.size(); i < covered; i++) {
            int parent = TenorConversion.longCaplets(i);
            double[] row = ofShort.shareVols(i, i + 1);
            addRotated(row, 1 / conversion.longVol(parent, 1, 1), ofLong.vol(parent), rotated ? split : 0);
            conversion.addCurveEffect(row, -shortVols[i], parent, ofShort, ofLong);
        }
    }

    @Override
    public boolean isUsable(int quote) {
        return quote < split ? shorter.quoted.isUsable(quote) : longer.quoted.isUsable(quote - split);
    }

    @Override
    public double flatVol(int quote) {
        return quote < split ? shorter.flatVol(quote) : longer.flatVol(quote - split);
    }

    @Override
    public boolean extend(int previous, int quote) {
        if (quote < split) {
            return shorter.stripper.extend(previous, quote);
        }
        if (previous >= split) {
            return longer.stripper.extend(previous - split, quote - split);
        }
        startLonger(shorter.stripper.capletsOf(previous));
        return longer.stripper.extend(LeaveOut.NONE, quote - split);
    }

    @Override
    public boolean isLocal() {
        return false;
    }

    private void startLonger(int shortCaplets) {
        int head = Math.min(TenorConversion.longCaplets(shortCaplets), longer.pricer.priceable());
        for (int i = 0; i < head; i++) {
            int half = TenorConversion.firstHalf(i);
            longer.vols()[i] = conversion.longVol(i, shorter.vols()[half], shorter.vols()[half + 1]);
        }
        longer.stripper.start(head);
    }

    private static void addRotated(double[] sum, double scale, double[] term, int rotation) {
        for (int q = 0; q < term.length; q++) {
            int place = q + rotation;
            sum[place < term.length ? place : place - term.length] += scale * term[q];
        }
    }
}
