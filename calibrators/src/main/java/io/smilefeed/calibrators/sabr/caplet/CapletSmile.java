package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.sabr.smile.Borrowing;
import io.smilefeed.calibrators.sabr.smile.DensityRange;
import io.smilefeed.calibrators.sabr.smile.FittedSmile;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.calibrators.sabr.smile.VolSlopes;
import io.smilefeed.core.sabr.SabrFormula;
import org.jspecify.annotations.Nullable;

/** One caplet's smile, and how it came about. */
final class CapletSmile {
    final int index;

    /** The cap term that adds it, by position. */
    final int term;

    /** Its vol in each strike column that reaches it. */
    final QuotedSmile quoted;

    /** The fit to those vols, which stands while {@link #isFitted}. */
    final FittedSmile fitted;

    /** What is published: the fit, or a borrowed shape, and with liquid caps the alpha that they ask for. */
    final Smile smile;

    final Borrowing borrowing = new Borrowing();
    final DensityRange density = new DensityRange();
    boolean isFitted;

    /** Whether it has a smile at all. */
    boolean hasSmile;

    /** Whether its alpha comes from the liquid caps. */
    boolean isRepriced;

    /** Whether its inputs have moved since its fit. */
    boolean dirty;

    /** Where beta is fitted, the caplet whose fit found it, which may be this one. */
    @Nullable
    CapletSmile betaSource;

    // Where it borrows, the nearest fitted caplets, and the weight of the later one.
    @Nullable
    CapletSmile earlier;

    @Nullable
    CapletSmile later;

    double laterWeight;
    double rms;

    CapletSmile(int index, int term, SabrFormula formula, double time, int columns, SabrSettings settings) {
        this.index = index;
        this.term = term;
        quoted = new QuotedSmile(formula, time, columns);
        fitted = new FittedSmile(quoted, settings.betaPull());
        smile = new Smile(formula, time);
    }

    boolean ownsBeta() {
        return equals(betaSource);
    }

    /** Takes the shape of the fitted caplets on either side, linear in time and flat outside, through its nearest vol. */
    void borrow(@Nullable CapletSmile before, @Nullable CapletSmile after, VolSlopes slopes) {
        earlier = before;
        later = after;
        laterWeight = after == null ? 0 : 1;
        if (before != null && after != null) {
            laterWeight = (smile.time - before.smile.time) / (after.smile.time - before.smile.time);
        }
        borrowing.clear();
        if (before != null) {
            borrowing.add(1 - laterWeight, before.fitted.smile);
        }
        if (after != null) {
            borrowing.add(laterWeight, after.fitted.smile);
        }
        int matched = quoted.nearest();
        hasSmile = quoted.count > 0 && borrowing.lend(smile, quoted.offsets[matched], quoted.vols[matched], slopes);
    }

    /** Sets the RMS error and the density range from the published smile. */
    void measure(VolSlopes slopes) {
        density.find(smile);
        if (isFitted && !isRepriced) {
            rms = fitted.rms();
            return;
        }
        double squares = 0;
        for (int k = 0; k < quoted.count; k++) {
            double error = slopes.at(smile, quoted.offsets[k]).vol - quoted.vols[k];
            squares += error * error;
        }
        rms = Math.sqrt(squares / quoted.count);
    }
}
