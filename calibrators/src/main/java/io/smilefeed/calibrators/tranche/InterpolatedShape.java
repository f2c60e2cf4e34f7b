package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.smile.CorrelationCurve;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.config.Setting;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;

/** Interpolates the correlations themselves, flat outside the quotes. Its spreads can rise, or go negative. */
final class InterpolatedShape implements SmileShape {
    private final String label;
    private final CorrelationCurve chosen;
    private final CorrelationCurve fallback;
    private final double[] detachments;
    private final double[] correlations;
    private CorrelationCurve curve;
    private double position;
    private double firstCapped;

    InterpolatedShape(Interpolation interpolation, int quotes) {
        label = Setting.label(interpolation);
        chosen = interpolation.curve(quotes);
        fallback = Interpolation.STEFFEN.curve(quotes);
        curve = chosen;
        detachments = new double[quotes];
        correlations = new double[quotes];
    }

    @Override
    public void fit(TrancheStack stack) {
        for (int j = 0; j < stack.count; j++) {
            set(j, stack.matched[j].detachment(), stack.matched[j].correlation);
        }
        fit(stack.count);
    }

    void set(int point, double detachment, double correlation) {
        detachments[point] = detachment;
        correlations[point] = correlation;
    }

    /** Passes through the first points that were set. */
    void fit(int count) {
        firstCapped = Double.NaN;
        curve = chosen;
        if (!curve.fit(detachments, correlations, count)) {
            curve = fallback;
            curve.fit(detachments, correlations, count);
        }
    }

    double correlation(double detachment) {
        double free = curve.at(detachment);
        double capped = Math.max(0, Math.min(Series.HIGHEST_CORRELATION, free));
        firstCapped = capped != free && Double.isNaN(firstCapped) ? detachment : firstCapped;
        return capped;
    }

    @Override
    public void price(BaseTranche tranche, double detachment, int knotsBelow) {
        position = Series.positionOf(correlation(detachment));
        tranche.price(position);
    }

    @Override
    public double position() {
        return position;
    }

    @Override
    public double scale() {
        return 1;
    }

    @Override
    public double topCorrelation() {
        return curve.at(1);
    }

    @Override
    public void explain(SliceBuffer notes, int arbitrages) {
        if (!curve.equals(chosen)) {
            notes.note(Status.PARTIAL)
                    .append("No ")
                    .append(label)
                    .append(" curve passes through these quotes, so Steffen's is used.");
        }
        if (arbitrages > 0) {
            StringBuilder note = notes.note().append("The ").append(label).append(" curve gives ");
            note.append(arbitrages).append(" tranchelets an arbitrage, which ");
            note.append(CreditSettings.INTERPOLATION.name()).append("=arbitrage-free avoids.");
        }
        if (!Double.isNaN(firstCapped)) {
            StringBuilder note = notes.note(Status.PARTIAL).append("The ").append(label);
            note.append(" curve leaves the range of correlations, first at ");
            Decimals.append(note, firstCapped, 3).append(", and is held at its edge.");
        }
    }
}
