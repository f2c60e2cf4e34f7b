package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.sabr.smile.Caveat;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.Shift;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the status and notes of one cap term's smiles. Each kind of note is given once, for its first caplet. */
final class CapletNotes {
    private final CapletSmiles smiles;
    private final StrikeColumns columns;
    private final int term;
    private final CapletSmile[] caplets;
    private final ColumnBuffer fixingDates;
    private final SliceBuffer slice;
    private final String noSmile;

    CapletNotes(CapletSmiles smiles, int term, CapletSmile[] caplets, ColumnBuffer fixingDates, SliceBuffer slice) {
        this.smiles = smiles;
        this.columns = smiles.columns;
        this.term = term;
        this.caplets = caplets;
        this.fixingDates = fixingDates;
        this.slice = slice;
        int column = IntStream.range(0, columns.strips.length)
                .filter(i -> columns.cap(i, term) >= 0)
                .findFirst()
                .orElse(0);
        noSmile = "A caplet of " + columns.quote(column, term).name() + " has no stripped vol that SABR can match"
                + (smiles.settings.isTranslationInvariant(smiles.volType)
                        ? "."
                        : ", or its forward is not positive, " + Shift.remedy(smiles.volType));
    }

    /** Throws a {@link CalibrationException} if a caplet has no smile. */
    void write() {
        for (CapletSmile caplet : caplets) {
            if (!caplet.hasSmile) {
                throw new CalibrationException(noSmile);
            }
        }
        slice.clearNotes();
        noteColumns();
        noteLiquidCaps();
        for (int i = 0; i < Caveat.ALL.size(); i++) {
            noteCaveat(Caveat.ALL.get(i));
        }
        boolean borrowed = false;
        boolean doubted = false;
        boolean poor = false;
        boolean negative = false;
        for (int row = 0; row < caplets.length; row++) {
            if (!caplets[row].isFitted) {
                borrowed = borrowed || noteBorrowing(row);
                doubted = doubted || noteLender(row, caplets[row].earlier) || noteLender(row, caplets[row].later);
            }
            poor = poor || notePoorFit(row);
            negative = negative || noteDensity(row);
        }
    }

    private void noteColumns() {
        QuotedSmile quoted = caplets[0].quoted;
        for (int column = 0, k = 0; column < columns.strips.length; column++) {
            boolean used = k < quoted.count && quoted.sources[k] == column;
            k += used ? 1 : 0;
            if (smiles.flawed[column][term]) {
                slice.note(Status.PARTIAL).append(name(column)).append(" is left out of its strip, or in doubt there.");
            } else if (!used && columns.strips[column].size() > caplets[0].index) {
                slice.note(Status.PARTIAL)
                        .append(name(column))
                        .append(" is left out: its strike is not positive, ")
                        .append(Shift.remedy(smiles.volType));
            }
        }
    }

    private void noteLiquidCaps() {
        LiquidCaps liquid = smiles.liquidCaps;
        if (liquid.absent) {
            slice.note().append("The surface has none of the caps that sabr.liquidCaps names, so it reprices none.");
        }
        for (int cap = 0; cap < liquid.caps.size(); cap++) {
            if (liquid.isLeftOut(cap) && liquid.caps.get(cap).caplets() == columns.starts[term + 1]) {
                slice.note(Status.PARTIAL)
                        .append(liquid.caps.get(cap).quote().name())
                        .append(" is left out of the liquid caps: no ATM vols reprice it with the others.");
            }
        }
    }

    private void noteCaveat(Caveat caveat) {
        for (int row = 0; row < caplets.length; row++) {
            if (caplets[row].isFitted && caplets[row].fitted.has(caveat)) {
                smile(Status.OK, row).append(caveat.text());
                return;
            }
        }
    }

    private boolean notePoorFit(int row) {
        CapletSmile caplet = caplets[row];
        boolean poor = isPoor(caplet);
        if (poor) {
            smile(Status.PARTIAL, row)
                    .append("misses its vols by more than sabr.maxError allows, and most of all that of ")
                    .append(worstMiss(caplet))
                    .append('.');
        }
        return poor;
    }

    private boolean noteLender(int row, @Nullable CapletSmile lender) {
        if (lender == null || !isPoor(lender)) {
            return false;
        }
        smile(Status.PARTIAL, row)
                .append("takes its rho and nu from a smile that is in doubt because of ")
                .append(worstMiss(lender))
                .append('.');
        return true;
    }

    private boolean isPoor(CapletSmile caplet) {
        return caplet.quoted.isMissedBy(caplet.rms, smiles.settings.maxError());
    }

    private String worstMiss(CapletSmile caplet) {
        int column = caplet.quoted.sources[caplet.quoted.worstMiss(caplet.smile)];
        return columns.quote(column, caplet.term).name();
    }

    private boolean noteBorrowing(int row) {
        CapletSmile caplet = caplets[row];
        boolean failed = caplet.quoted.count >= QuotedSmile.LEAST_TO_FIT;
        boolean damped = caplet.borrowing.isDamped();
        smile(failed || damped ? Status.PARTIAL : Status.OK, row)
                .append(failed ? "could not be fitted" : "has fewer than four strikes")
                .append(
                        caplet.borrowing.isEmpty()
                                ? ", and is flat, as no other is fitted."
                                : ", and takes rho and nu from the fitted caplets.")
                .append(damped ? " Its nu is cut, since with theirs no alpha matches its vol." : "");
        return true;
    }

    private boolean noteDensity(int row) {
        CapletSmile caplet = caplets[row];
        int outside = caplet.density.nearestOutside(caplet.quoted);
        if (outside >= 0) {
            smile(Status.OK, row)
                    .append("has a negative density or no vol between its forward and the strike of ")
                    .append(name(caplet.quoted.sources[outside]))
                    .append("; see minStrike and maxStrike.");
        }
        return outside >= 0;
    }

    private StringBuilder smile(Status status, int row) {
        QuotedSmile quoted = caplets[row].quoted;
        return slice.note(status)
                .append("The smile of ")
                .append(fixingDates.text(row))
                .append(", around ")
                .append(name(quoted.sources[quoted.nearest()]))
                .append(", ");
    }

    private String name(int column) {
        return columns.quote(column, term).name();
    }
}
