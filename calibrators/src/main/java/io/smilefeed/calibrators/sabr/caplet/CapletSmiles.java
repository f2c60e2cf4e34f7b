package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.caplet.CapletSurface;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Shift;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.calibrators.sabr.smile.VolSlopes;
import io.smilefeed.core.quote.VolType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The smiles of all of an index's caplets. It refits those whose vols or forward have moved, and publishes nothing. */
final class CapletSmiles extends Node {
    final StrikeColumns columns;
    final SabrSettings settings;
    final VolType volType;
    final CapletSmile[] caplets;
    final LiquidCaps liquidCaps;
    final CapletDerivatives derivatives;
    final CapQuoteRows rows;

    /** By term, a count that grows when anything in its slices may have changed. */
    final long[] revisions;

    /** By column and term, as {@link StrikeColumns#isFlawed} last said. */
    final boolean[][] flawed;

    private final Shift shift;
    private final VolSlopes slopes = new VolSlopes();

    /** By column and caplet, the vol that was last fitted, or 0 where the column has none. */
    private final double[][] vols;

    private final double[][] spreads;
    private final double[] origins;
    private double shiftValue;

    CapletSmiles(CapletSurface surface, SabrSettings settings, Shift shift, List<CapChoice> liquid) {
        this.settings = settings;
        this.shift = shift;
        columns = new StrikeColumns(surface);
        volType = surface.volType();
        int terms = columns.terms.size();
        int width = columns.strips.length;
        caplets = new CapletSmile[columns.starts[terms]];
        for (int term = 0; term < terms; term++) {
            for (int i = columns.starts[term]; i < columns.starts[term + 1]; i++) {
                caplets[i] = new CapletSmile(
                        i, term, settings.formula(volType), columns.schedule.times()[i], width, settings);
            }
        }
        revisions = new long[terms];
        origins = new double[terms];
        flawed = new boolean[width][terms];
        vols = new double[width][caplets.length];
        spreads = new double[width][terms];
        liquidCaps = new LiquidCaps(surface, liquid, caplets);
        rows = new CapQuoteRows(columns, liquidCaps);
        derivatives = new CapletDerivatives(this, rows);
    }

    @Override
    protected boolean needs(Node input) {
        return input.equals(columns.schedule);
    }

    @Override
    protected boolean calibrate() {
        findMoves();
        rows.forgetGradients();
        CapletSmile betaSource = null;

        for (int term = 0; term < revisions.length; term++) {
            betaSource = fitTerm(term, betaSource);
        }

        borrow();
        boolean repricing = !liquidCaps.isEmpty();
        if (repricing) {
            liquidCaps.reprice();
        }
        for (CapletSmile caplet : caplets) {
            // Liquid caps tie each caplet to all the others. A curve can move a vol's derivatives and not the vol.
            boolean changed = caplet.dirty || repricing;
            revisions[caplet.term] += changed || moved(columns.schedule) ? 1 : 0;
            if (changed && caplet.hasSmile) {
                caplet.measure(slopes);
                derivatives.prepare(caplet);
            }
            caplet.dirty = false;
        }
        derivatives.preparePillars();
        return true;
    }

    private void findMoves() {
        double lastShift = shiftValue;
        shiftValue = shift.value(columns.strips[0].strike());
        boolean all = isCold() || shiftValue != lastShift;
        for (int term = 0; (all || moved(columns.schedule)) && term < revisions.length; term++) {
            double origin = columns.origin(term);
            for (int i = columns.starts[term]; i < columns.starts[term + 1]; i++) {
                caplets[i].dirty |=
                        all || origin != origins[term] || columns.schedule.forwards()[i] != caplets[i].smile.forward;
            }
            origins[term] = origin;
        }
        boolean bidAsk = settings.weights() == QuotedSmile.Weights.BID_ASK;
        for (int column = 0; column < vols.length; column++) {
            if (all || bidAsk || moved(columns.strips[column].node())) {
                readColumn(column, bidAsk);
            }
        }
    }

    private void readColumn(int column, boolean bidAsk) {
        CapletStrip strip = columns.strips[column];
        double[] stripped = strip.vols();
        int size = strip.size();
        for (int term = 0; term < revisions.length; term++) {
            boolean isFlawed = columns.isFlawed(column, term);
            double spread = bidAsk && size > 0 ? columns.spread(column, term) : Double.NaN;
            boolean termMoved = isFlawed != flawed[column][term] || Double.compare(spread, spreads[column][term]) != 0;
            flawed[column][term] = isFlawed;
            spreads[column][term] = spread;
            for (int i = columns.starts[term]; i < columns.starts[term + 1]; i++) {
                double vol = i < size ? stripped[i] : 0;
                caplets[i].dirty |= termMoved || vol != vols[column][i];
                vols[column][i] = vol;
            }
        }
    }

    /**
     * A slice has one beta, so where beta is fitted the term's last caplet finds it. If it cannot, the term keeps the
     * beta of the term before. Returns the caplet that the beta comes from.
     */
    private @Nullable CapletSmile fitTerm(int term, @Nullable CapletSmile sourceBefore) {
        int last = columns.starts[term + 1] - 1;
        CapletSmile source = sourceBefore;
        for (int i = last; i >= columns.starts[term]; i--) {
            CapletSmile caplet = caplets[i];
            boolean leads = settings.fitsBeta() && i == last;
            double beta = source != null ? source.fitted.smile.beta : settings.fitsBeta() ? 0 : settings.beta();
            if (!(leads && caplet.isFitted) && (source != null || caplet.betaSource != null)) {
                caplet.dirty |= source == null || source.dirty || !source.equals(caplet.betaSource);
            }
            if (caplet.dirty) {
                caplet.smile.beta = beta;
                fit(caplet, leads ? Double.NaN : beta);
            }
            source = leads && caplet.isFitted ? caplet : source;
            caplet.betaSource = source;
        }
        return source;
    }

    private void fit(CapletSmile caplet, double beta) {
        QuotedSmile quoted = caplet.quoted;
        Smile smile = caplet.smile;
        double forward = columns.schedule.forwards()[caplet.index];
        double origin = origins[caplet.term] - forward;
        boolean sameRates = forward == smile.forward && shiftValue == smile.shift && !columns.relative;
        boolean invariant = settings.isTranslationInvariant(volType);
        boolean sameColumns = caplet.isFitted && !isCold();
        int lastCount = quoted.count;
        smile.forward = forward;
        smile.shift = shiftValue;
        quoted.clear(forward + shiftValue);
        for (int column = 0; column < vols.length; column++) {
            double offset = columns.strips[column].strike() + origin;
            double vol = vols[column][caplet.index];
            if (vol > 0 && (invariant || (quoted.forward > 0 && quoted.forward + offset > 0))) {
                sameColumns &= quoted.sources[quoted.count] == column;
                quoted.add(column, offset, vol, spreads[column][caplet.term]);
            }
        }
        sameColumns &= quoted.count == lastCount;
        if (!sameColumns) {
            caplet.fitted.forget();
        }
        quoted.weigh(settings.weights());
        boolean onlyVolsMoved = sameColumns && sameRates && beta == caplet.fitted.smile.beta;
        caplet.isFitted = quoted.count >= QuotedSmile.LEAST_TO_FIT
                && (onlyVolsMoved ? caplet.fitted.refit() : caplet.fitted.fit(beta));
        caplet.hasSmile = caplet.isFitted;

        if (caplet.isFitted) {
            smile.copyParameters(caplet.fitted.smile);
        }
    }

    private void borrow() {
        CapletSmile before = null;
        int next = 0;
        for (CapletSmile caplet : caplets) {
            if (caplet.isFitted) {
                before = caplet;
                continue;
            }
            while (next < caplets.length && (next < caplet.index || !caplets[next].isFitted)) {
                next++;
            }
            CapletSmile after = next < caplets.length ? caplets[next] : null;
            caplet.dirty |= lenderMoved(before, caplet.earlier) || lenderMoved(after, caplet.later);
            if (caplet.dirty) {
                caplet.borrow(before, after, slopes);
            }
        }
    }

    private static boolean lenderMoved(@Nullable CapletSmile lender, @Nullable CapletSmile last) {
        return !Objects.equals(lender, last) || (lender != null && lender.dirty);
    }
}
