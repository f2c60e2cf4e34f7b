package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.sabr.smile.DensityRange;
import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;

/** The two slices of a swaption smile. */
final class SwaptionSlices {
    final SliceBuffer surface;
    final SliceBuffer sensitivity;
    final ColumnBuffer quoteVols;
    final ColumnBuffer modelVols;

    /** Alpha, rho and nu, then beta where it is fitted. */
    final ColumnBuffer[] byQuote;

    private final ColumnBuffer forward;
    private final ColumnBuffer annuity;
    private final ColumnBuffer alpha;
    private final ColumnBuffer beta;
    private final ColumnBuffer rho;
    private final ColumnBuffer nu;
    private final ColumnBuffer shift;
    private final ColumnBuffer atmVol;
    private final ColumnBuffer rms;
    private final ColumnBuffer minStrike;
    private final ColumnBuffer maxStrike;

    SwaptionSlices(SliceBuffer surface, SliceBuffer sensitivity, SwaptionFit fit, boolean fitsBeta) {
        this.surface = surface;
        this.sensitivity = sensitivity;
        surface.addNumber("time").set(fit.underlying.time);
        forward = surface.addNumber("forward");
        annuity = surface.addNumber("annuity");
        surface.addText("volType").set(fit.quotes.type().label());
        alpha = surface.addNumber("alpha");
        beta = surface.addNumber("beta");
        rho = surface.addNumber("rho");
        nu = surface.addNumber("nu");
        shift = surface.addNumber("shift");
        atmVol = surface.addNumber("atmVol");
        rms = surface.addNumber("rms");
        surface.addText("formula").set(fit.quoted.formula.label());
        minStrike = surface.addNumber("minStrike");
        maxStrike = surface.addNumber("maxStrike");
        surface.resize(fit.vols.length);
        ColumnBuffer offsets = surface.addNumberColumn("offset");
        quoteVols = surface.addNumberColumn("quoteVol");
        modelVols = surface.addNumberColumn("modelVol");

        sensitivity.resize(fit.vols.length);
        ColumnBuffer names = sensitivity.addTextColumn("quote");
        for (int i = 0; i < fit.vols.length; i++) {
            offsets.set(i, fit.offset(i));
            names.set(i, fit.quotes.vols().get(i).name());
        }
        byQuote = new ColumnBuffer[fitsBeta ? Smile.NU + 2 : Smile.NU + 1];
        Arrays.setAll(byQuote, column -> sensitivity.addNumberColumn(Smile.OUTPUTS.get(output(column))));
    }

    /** The output in a column of the sensitivities. */
    static int output(int column) {
        return column <= Smile.NU ? column : Smile.BETA;
    }

    /** A quote that is left out keeps these: no model vol, and derivatives of zero. */
    void clearTables() {
        for (int row = 0; row < modelVols.size(); row++) {
            modelVols.set(row, Double.NaN);
            for (ColumnBuffer column : byQuote) {
                column.set(row, 0);
            }
        }
    }

    void writeParameters(Smile smile, double error) {
        alpha.set(smile.alpha);
        beta.set(smile.beta);
        rho.set(smile.rho);
        nu.set(smile.nu);
        shift.set(smile.shift);
        atmVol.set(smile.atmVol);
        rms.set(error);
    }

    void writeForward(Smile smile, double swapAnnuity, DensityRange density) {
        forward.set(smile.forward);
        annuity.set(swapAnnuity);
        minStrike.set(density.minStrike(smile));
        maxStrike.set(density.maxStrike(smile));
    }
}
