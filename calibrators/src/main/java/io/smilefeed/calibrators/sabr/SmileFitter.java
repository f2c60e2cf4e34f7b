package io.smilefeed.calibrators.sabr;

import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.core.sabr.SabrSmile;

/**
 * The fit of one normal smile at beta 0 with alpha free, sensitivities included, outside any graph. It lets a benchmark
 * time the same work as a peer's fitter.
 */
public final class SmileFitter {
    private final QuotedSmile quoted;
    private final FittedSmile fitted;

    /** A smile at an option time, with vols at strikes less the forward. */
    public SmileFitter(double time, double[] offsets, double[] vols) {
        quoted = new QuotedSmile(SabrFormula.NORMAL, time, offsets.length);
        fitted = new FittedSmile(quoted, new Smile(SabrFormula.NORMAL, time), 0);
        quoted.clear(0);
        for (int k = 0; k < offsets.length; k++) {
            quoted.add(k, offsets[k], vols[k], Double.NaN);
        }
        quoted.weigh(QuotedSmile.Weights.EQUAL);
    }

    public void setVol(int quote, double vol) {
        quoted.vols[quote] = vol;
    }

    /** Fits from nothing, and says whether it found a minimum. */
    public boolean fitCold() {
        fitted.forget();
        return fitted.fit(0);
    }

    /** Fits from the last fit, and says whether it found a minimum. */
    public boolean refit() {
        return fitted.refit();
    }

    /** The last fit. */
    public SabrSmile smile() {
        return snapshot(fitted.smile);
    }

    /** Where a cold fit starts. */
    public SabrSmile firstGuess() {
        SmileFit fit = new SmileFit(quoted);
        Smile guess = new Smile(quoted.formula, quoted.time);
        fit.misfit.prepare(0);
        fit.guess();
        new FitRisk(fit).read(guess);
        return snapshot(guess);
    }

    private static SabrSmile snapshot(Smile smile) {
        return new SabrSmile(smile.formula, smile.time, 0, smile.alpha, smile.beta, smile.rho, smile.nu, 0);
    }
}
