package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.sabr.smile.Borrowing;
import io.smilefeed.calibrators.sabr.smile.DensityRange;
import io.smilefeed.calibrators.sabr.smile.FittedSmile;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.calibrators.sabr.smile.VolSlopes;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Publishes the smile of one expiry and tenor: its own fit, or else its neighbours' shape through its own quote. */
final class SwaptionSmile extends Node {
    final SwaptionFit fit;
    final SwaptionForward underlying;
    final List<Neighbour> neighbours;
    final Smile smile;
    final Borrowing borrowing = new Borrowing();
    final SwaptionSlices slices;

    private final SabrSettings settings;
    private final String standInNote;
    private final DensityRange density = new DensityRange();
    private final VolSlopes slopes = new VolSlopes();
    private @Nullable Curve notedCurve;

    /** A fit that lends its shape, with its weight in the interpolation. */
    record Neighbour(SwaptionFit fit, double weight) {}

    /** The note says that the swap floats on another index than it should, or is empty. */
    SwaptionSmile(
            String surface, SwaptionFit fit, List<Neighbour> neighbours, SabrSettings settings, String standInNote) {
        this.fit = fit;
        this.underlying = fit.underlying;
        this.neighbours = neighbours;
        this.settings = settings;
        this.standInNote = standInNote;
        smile = new Smile(fit.quoted.formula, underlying.time);
        String name = fit.quotes.name();
        slices = new SwaptionSlices(
                surfaceSlice(surface, name),
                sensitivitySlice("sensitivity/" + surface, name),
                fit,
                settings.fitsBeta());
    }

    @Override
    protected boolean needs(Node input) {
        return input.equals(fit) || input.equals(underlying);
    }

    /** A point with a fit of its own keeps its neighbours only in reserve. */
    @Override
    protected boolean inheritsDoubt(Node input) {
        return needs(input) || fit.fitted() == null;
    }

    @Override
    protected boolean calibrate() {
        boolean shapeMoved = moved(fit) || (fit.fitted() == null && neighbourMoved());
        if (!shapeMoved && !moved(underlying)) {
            return false;
        }
        smile.forward = underlying.rate;
        if (shapeMoved
                || !Objects.equals(
                        notedCurve, underlying.extrapolated)) { // a fit that depends on the forward moves with it
            slices.surface.copyNotes(fit.notes);
            noteCurves();
            slices.quoteVols.fill(fit.vols, 0);
            slices.clearTables();
            FittedSmile fitted = fit.fitted();
            slices.writeParameters(smile, fitted != null ? takeFit(fitted) : borrow());
            checkDensity();
            slices.sensitivity.copyNotes(slices.surface);
        }
        slices.writeForward(smile, underlying.annuity, density);
        return true;
    }

    private void noteCurves() {
        if (!standInNote.isEmpty()) {
            slices.surface.note().append(standInNote);
        }
        notedCurve = underlying.extrapolated;
        if (notedCurve != null) {
            slices.surface
                    .note()
                    .append("The swap under ")
                    .append(fit.name(fit.quoted.nearest()))
                    .append(" ends beyond the last node of ")
                    .append(notedCurve.id())
                    .append(", where that curve is extrapolated.");
        }
    }

    private boolean neighbourMoved() {
        for (int i = 0; i < neighbours.size(); i++) {
            if (moved(neighbours.get(i).fit())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the RMS error. */
    private double takeFit(FittedSmile fitted) {
        QuotedSmile quoted = fit.quoted;
        smile.copyParameters(fitted.smile);
        smile.shift = fitted.smile.shift;
        for (int k = 0; k < quoted.count; k++) {
            writeModelVol(k, fitted.modelVol(k));
        }
        for (int column = 0; column < slices.byQuote.length; column++) {
            double[] from = fitted.byQuote[SwaptionSlices.output(column)];

            for (int k = 0; k < quoted.count; k++) {
                addDerivative(slices.byQuote[column], k, from[k]);
            }
        }
        return fit.rms;
    }

    /** Returns the RMS error. */
    private double borrow() {
        QuotedSmile quoted = fit.quoted;
        int matched = quoted.nearest();
        gatherNeighbours(matched);

        smile.beta = settings.fitsBeta() ? borrowing.beta() : settings.beta();
        smile.shift = Math.max(
                fit.shift.value(fit.lowestStrike()),
                fit.shift.isAutomatic() ? borrowing.shift() : Double.NEGATIVE_INFINITY);
        if (!borrowing.lend(smile, quoted.offsets[matched], quoted.vols[matched], slopes)) {
            throw new CalibrationException("No alpha matches " + fit.name(matched) + " in Hagan's formula.");
        }
        if (borrowing.isDamped()) {
            slices.surface
                    .note(Status.PARTIAL)
                    .append(fit.name(matched))
                    .append(" takes less nu than the smiles around it have, since with theirs no alpha matches it.");
        }
        addDerivative(slices.byQuote[Smile.ALPHA], matched, 1 / slopes.at(smile, quoted.offsets[matched]).byAlpha);
        double squares = 0;
        for (int k = 0; k < quoted.count; k++) {
            double vol = k == matched ? quoted.vols[k] : slopes.at(smile, quoted.offsets[k]).vol;
            writeModelVol(k, vol);
            squares += (vol - quoted.vols[k]) * (vol - quoted.vols[k]);
        }
        if (quoted.count > 1) {
            slices.surface
                    .note()
                    .append("With fewer than four quotes, the smile matches only ")
                    .append(fit.name(matched))
                    .append('.');
        }
        double rms = Math.sqrt(squares / quoted.count);
        fit.noteMiss(smile, rms, slices.surface);
        return rms;
    }

    private void gatherNeighbours(int matched) {
        borrowing.clear();
        for (int i = 0; i < neighbours.size(); i++) {
            SwaptionFit neighbour = neighbours.get(i).fit();
            FittedSmile lender = neighbour.fitted();
            if (lender != null) {
                borrowing.add(neighbours.get(i).weight(), lender.smile);
                noteSuspect(matched, neighbour.suspect());
            } else {
                slices.surface
                        .note(Status.PARTIAL)
                        .append(fit.name(matched))
                        .append(" takes its rho and nu without ")
                        .append(neighbour.id())
                        .append(", which has no result.");
            }
        }
        if (borrowing.isEmpty()) {
            slices.surface
                    .note()
                    .append("The smile of ")
                    .append(fit.name(matched))
                    .append(" is flat: there is no fitted smile to take rho and nu from.");
        }
    }

    private void noteSuspect(int matched, @Nullable String suspect) {
        if (suspect != null) {
            slices.surface
                    .note(Status.PARTIAL)
                    .append(fit.name(matched))
                    .append(" takes its rho and nu from a smile that is in doubt because of ")
                    .append(suspect)
                    .append('.');
        }
    }

    private void writeModelVol(int k, double vol) {
        if (vol > 0) {
            slices.modelVols.set(fit.quoted.sources[k], vol);
        } else {
            slices.surface
                    .note(Status.PARTIAL)
                    .append("Hagan's formula gives no positive vol at ")
                    .append(fit.name(k))
                    .append('.');
        }
    }

    /** The ATM quote moves every vol that is a spread over it. */
    private void addDerivative(ColumnBuffer byQuote, int k, double derivative) {
        int source = fit.quoted.sources[k];
        byQuote.set(source, byQuote.number(source) + derivative);
        if (fit.base >= 0 && source != fit.base) {
            byQuote.set(fit.base, byQuote.number(fit.base) + derivative);
        }
    }

    private void checkDensity() {
        density.find(smile);
        int outside = density.nearestOutside(fit.quoted);
        if (outside >= 0) {
            slices.surface
                    .note()
                    .append("The smile has a negative density or no vol between its forward and the strike of ")
                    .append(fit.name(outside))
                    .append("; see minStrike and maxStrike.");
        }
    }
}
