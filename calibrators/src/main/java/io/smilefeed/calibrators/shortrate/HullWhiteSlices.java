package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.Misfit;
import io.smilefeed.calibrators.fit.SensitivityTable;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a Hull-White fit publishes: its errors, its volatility, and that volatility's sensitivity to each quote. */
final class HullWhiteSlices {
    private static final String VOLATILITY = "volatility";

    /** A vol this many times above or below the strip's median, or the model's, is more likely a wrong quote than the market. */
    private static final double OUTLIER_RATIO = 4;

    final SliceBuffer fit;
    private final List<Coterminal> strip;
    private final ErrorTable errors;
    private final ColumnBuffer coterminal;
    private final SliceBuffer volatility;
    private final List<ColumnBuffer> reversions;
    private final ColumnBuffer sigmas;
    private final SensitivityTable sensitivity;

    /** By expiry: the derivatives of σ to the mean reversion and then to each vol of the strip. */
    private final double[][] slopes;

    HullWhiteSlices(
            Function<String, SliceBuffer> surface,
            Function<String, SliceBuffer> sensitivities,
            List<Coterminal> strip,
            List<AtmSwaption> quoted) {
        this.strip = strip;
        String reversion = HullWhiteFit.MEAN_REVERSION.name();
        fit = surface.apply(AtmMatrixModel.FIT);
        volatility = surface.apply(VOLATILITY);
        reversions = List.of(fit.addNumber(reversion), volatility.addNumber(reversion));
        errors = new ErrorTable(fit);
        coterminal = fit.addFlagColumn("coterminal");
        volatility.resize(strip.size());
        String[] dates = strip.stream()
                .map(swaption -> swaption.longer().expiryDate().toString())
                .toArray(String[]::new);
        volatility.addTextColumn("date").fill(dates, 0);
        volatility
                .addNumberColumn("time")
                .fill(
                        strip.stream()
                                .mapToDouble(swaption -> swaption.longer().time())
                                .toArray(),
                        0);
        sigmas = volatility.addNumberColumn("sigma");
        slopes = new double[strip.size()][];
        sensitivity = new SensitivityTable(
                sensitivities,
                VOLATILITY,
                quoted.stream().map(swaption -> swaption.quote().name()).toList(),
                Stream.concat(Stream.of(reversion), Arrays.stream(dates).map(date -> "sigma@" + date))
                        .toList());
    }

    /** Writes the model. An expiry that is left out keeps its row, with the σ that runs through it. */
    void start(double meanReversion, VolatilityStrip model) {
        reversions.forEach(value -> value.set(meanReversion));
        errors.clear();
        List<Integer> matched = model.matched();
        for (int k = 0, piece = 0; k < strip.size(); k++) {
            piece += k > matched.get(piece) && piece + 1 < matched.size() ? 1 : 0;
            sigmas.set(k, model.sigma(piece).getValue());
            slopes[k] = Misfit.slopes(model.sigma(piece));
        }
    }

    void addCoterminal(Coterminal swaption, double modelVol, boolean matched) {
        coterminal.set(errors.add(swaption.name().toString(), swaption.normalVol(), modelVol), true);
        if (!matched) {
            StringBuilder note = fit.note(Status.PARTIAL)
                    .append(swaption.describe())
                    .append(" is left out: no volatility reprices it with the rest of the strip, which gives it ");
            Decimals.append(note, 1e4 * modelVol, 1).append(" bp.");
        } else if (isOutlier(swaption.normalVol())) {
            fit.note(Status.PARTIAL)
                    .append(swaption.describe())
                    .append(" is repriced, but is far from the rest of the strip and may be wrong.");
        }
    }

    private boolean isOutlier(double vol) {
        double[] vols = strip.stream()
                .filter(Coterminal::isUsable)
                .mapToDouble(Coterminal::normalVol)
                .sorted()
                .toArray();
        double ratio = vol / vols[vols.length / 2];
        return isFarFromOne(ratio);
    }

    private static boolean isFarFromOne(double ratio) {
        return Math.max(ratio, 1 / ratio) > OUTLIER_RATIO;
    }

    /** A swaption off the strip counts only if the mean reversion is fitted to it. */
    void addOther(AtmSwaption swaption, double modelVol, boolean counts) {
        coterminal.set(errors.add(swaption.name(), swaption.normalVol(), modelVol), false);
        if (counts && isFarFromOne(swaption.normalVol() / modelVol)) {
            fit.note(Status.PARTIAL)
                    .append(swaption.quote().name())
                    .append(" pulls the mean reversion, but is far from the model's vol and may be wrong.");
        }
    }

    /** Hands the notes on to the other slices, and clears the sensitivities. */
    void finish() {
        volatility.copyNotes(fit);
        sensitivity.reset(fit);
    }

    /**
     * Adds what a quote does through one vol.
     *
     * @param share the quote's weight in that vol
     * @param reversionPerVol the mean reversion's derivative to that vol
     * @param position the vol's place in the strip, or −1 if it has none
     */
    void addSensitivity(AtmSwaption source, double share, double reversionPerVol, int position) {
        double[] perVol = new double[1 + slopes.length];
        perVol[0] = reversionPerVol;
        for (int k = 0; k < slopes.length; k++) {
            perVol[1 + k] = (position < 0 ? 0 : slopes[k][1 + position]) + slopes[k][0] * reversionPerVol;
        }
        sensitivity.add(source.quote().name(), share * source.normalVolPerQuote(), perVol);
    }
}
