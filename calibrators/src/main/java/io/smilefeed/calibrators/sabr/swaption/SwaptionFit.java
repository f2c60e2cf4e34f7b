package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.sabr.smile.Caveat;
import io.smilefeed.calibrators.sabr.smile.FittedSmile;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Shift;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey.SwaptionVol;
import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the quotes of one expiry and tenor, and fits them if there are enough. It is apart from the {@link SwaptionSmile}
 * that publishes it, so that neighbours can lean on each other's fits without a cycle, and so that a curve tick never
 * reaches a fit that does not depend on the forward.
 */
final class SwaptionFit extends Node {
    /**
     * A normal vol. With a beta above 0, Hagan's formula cannot reach a usual ATM vol unless the shifted forward is about
     * a standard deviation above zero.
     */
    private static final double ROOM = 0.006;

    final SwaptionQuotes quotes;
    final SwaptionForward underlying;
    final Shift shift;
    final QuotedSmile quoted;
    final SliceBuffer notes = new SliceBuffer("", "");

    /** Whether the forward plays no part. */
    final boolean invariant;

    /** Each quote as a whole vol. */
    final double[] vols;

    /** Where the quote stands that the others are spreads over, or -1. */
    final int base;

    /** The RMS error of the fit, while there is one. */
    double rms;

    /** Null where there are too few keys ever to fit. */
    private final @Nullable FittedSmile fitted;

    private final SabrSettings settings;
    private final Quote<?>[] volQuotes;
    private final double[] offsets;
    private final int atm;
    private final String noneUsable;

    /** Which of the usable quotes puts the fit in doubt, or -1. */
    private int suspect;

    SwaptionFit(
            SwaptionQuotes quotes, SwaptionForward underlying, Shift shift, SabrSettings settings, boolean spreads) {
        this.quotes = quotes;
        this.underlying = underlying;
        this.shift = shift;
        this.settings = settings;
        SabrFormula formula = settings.formula(quotes.type());
        volQuotes = quotes.vols().toArray(Quote<?>[]::new);
        offsets = quotes.vols().stream()
                .mapToDouble(quote -> quote.key().offset() + 0.0)
                .toArray();
        vols = new double[offsets.length];
        invariant = settings.isTranslationInvariant(quotes.type());
        atm = quotes.atm(spreads);
        base = spreads ? atm : -1;
        quoted = new QuotedSmile(formula, underlying.time, offsets.length);
        fitted = offsets.length < QuotedSmile.LEAST_TO_FIT ? null : new FittedSmile(quoted, settings.betaPull());
        noneUsable = volQuotes[Math.max(atm, 0)].name() + " is left out: its forward or strike is not positive, "
                + Shift.remedy(quotes.type());
    }

    /** The fit, or null while there are too few usable quotes for one. */
    @Nullable
    FittedSmile fitted() {
        return isUsable() && quoted.count >= QuotedSmile.LEAST_TO_FIT ? fitted : null;
    }

    /** The key of a quote that puts the fit in doubt, and so each shape that is taken from it, or null. */
    @Nullable
    String suspect() {
        return suspect < 0 ? null : name(suspect);
    }

    /** The key of one of the usable quotes. */
    String name(int k) {
        return volQuotes[quoted.sources[k]].name();
    }

    /** Notes a smile that misses the usable quotes badly, and returns the one that it misses most, or else -1. */
    int noteMiss(Smile smile, double rms, SliceBuffer slice) {
        if (!quoted.isMissedBy(rms, settings.maxError())) {
            return -1;
        }
        int worst = quoted.worstMiss(smile);
        slice.note(Status.PARTIAL)
                .append("The smile around ")
                .append(name(quoted.nearest()))
                .append(" misses its quotes by more than sabr.maxError allows, and most of all ")
                .append(name(worst))
                .append('.');
        return worst;
    }

    double offset(int quote) {
        return offsets[quote];
    }

    /** The lowest strike that an automatic shift must cover. */
    double lowestStrike() {
        return underlying.rate + Math.min(-ROOM * Math.sqrt(underlying.time), offsets[0]);
    }

    double shiftByForward() {
        return shift.slope(lowestStrike());
    }

    @Override
    protected boolean calibrate() {
        notes.clearNotes();
        for (int i = 0; i < quotes.notes().size(); i++) {
            notes.note().append(quotes.notes().get(i));
        }
        double shiftValue = shift.value(lowestStrike());
        double lastForward = quoted.forward;
        boolean wasWhole = quoted.count == offsets.length;
        read(invariant ? 0 : underlying.rate + shiftValue);
        noteRepeats();
        noteOutlier();
        if (fitted == null || quoted.count < QuotedSmile.LEAST_TO_FIT) {
            return true;
        }
        boolean sameStrikes = !isCold() && wasWhole && quoted.count == offsets.length;
        if (!sameStrikes) {
            fitted.forget();
        }
        quoted.weigh(settings.weights());
        fitted.smile.shift = shiftValue;
        fitted.smile.forward = underlying.rate;
        boolean onlyVolsMoved = sameStrikes && quoted.forward == lastForward;
        if (!(onlyVolsMoved ? fitted.refit() : fitted.fit(settings.beta()))) {
            throw new CalibrationException(
                    "No SABR smile fits " + volQuotes[Math.max(atm, 0)].name() + " and the quotes around it.");
        }
        noteCaveats(fitted);
        rms = fitted.rms();
        int missed = noteMiss(fitted.smile, rms, notes);
        suspect = suspect < 0 ? missed : suspect;
        return true;
    }

    private void read(double forward) {
        quoted.clear(forward);
        for (int i = 0; i < offsets.length; i++) {
            Quote<?> quote = volQuotes[i];
            vols[i] = quote.value() + (base >= 0 && i != base ? volQuotes[base].value() : 0);
            if (!invariant && !(forward > 0 && forward + offsets[i] > 0)) {
                notes.note(Status.PARTIAL)
                        .append(quote.name())
                        .append(" is left out: its strike is not positive, ")
                        .append(Shift.remedy(quotes.type()));
            } else if (!(vols[i] > 0)) {
                notes.note(Status.PARTIAL)
                        .append(quote.name())
                        .append(" is left out: it gives a vol that is not positive.");
            } else {
                quoted.exact = i == atm && settings.exactAtm() ? quoted.count : quoted.exact;
                quoted.add(i, offsets[i], vols[i], quote.ask() - quote.bid());
            }
        }
        if (quoted.count == 0) {
            throw new CalibrationException(noneUsable);
        }
    }

    private void noteOutlier() {
        suspect = quoted.outlier();
        if (suspect >= 0) {
            notes.note(Status.PARTIAL)
                    .append(name(suspect))
                    .append(" is used, but is far from the quotes beside it and may be wrong.");
        }
    }

    private void noteCaveats(FittedSmile result) {
        for (int i = 0; i < Caveat.ALL.size(); i++) {
            if (result.has(Caveat.ALL.get(i))) {
                notes.note()
                        .append("The smile around ")
                        .append(name(quoted.nearest()))
                        .append(' ')
                        .append(Caveat.ALL.get(i).text());
            }
        }
    }

    /** A repeat that agrees with the quote in use loses nothing. */
    private void noteRepeats() {
        for (int i = 0; i < quotes.repeats().size(); i++) {
            Quote<SwaptionVol> repeat = quotes.repeats().get(i);
            int used = Arrays.binarySearch(offsets, repeat.key().offset() + 0.0);
            double vol = repeat.value() + (base >= 0 && repeat.key().smile() ? vols[base] : 0);
            notes.note(vol == vols[used] ? Status.OK : Status.PARTIAL)
                    .append(repeat.name())
                    .append(" is left out: it is the same swaption as ")
                    .append(volQuotes[used].name())
                    .append('.');
        }
    }
}
