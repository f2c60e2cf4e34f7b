package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.sabr.SabrFormula;
import java.util.List;

/** One smile's parameters, rewritten in place. */
public final class Smile {
    // How arrays of derivatives order the outputs.
    public static final int ALPHA = 0;
    public static final int RHO = 1;
    public static final int NU = 2;
    public static final int ATM_VOL = 3;
    public static final int BETA = 4;
    public static final List<String> OUTPUTS = List.of("alpha", "rho", "nu", "atmVol", "beta");

    public final SabrFormula formula;
    public final double time;

    /** Without the shift. */
    public double forward;

    public double shift;
    public double alpha;
    public double beta;
    public double rho;
    public double nu;
    public double atmVol;

    public Smile(SabrFormula formula, double time) {
        this.formula = formula;
        this.time = time;
    }

    /** The vol at a strike less the forward, or NaN where there is no positive one. */
    public double vol(double offset) {
        double origin = isTranslationInvariant() ? 0 : forward + shift;
        return formula.vol(origin, origin + offset, time, alpha, beta, rho, nu);
    }

    public boolean isTranslationInvariant() {
        return formula.isTranslationInvariant(beta);
    }

    /** Sets alpha from an ATM vol, and says whether there is one. */
    public boolean matchAtm(double vol) {
        atmVol = vol;
        alpha = formula.alpha(forward + shift, time, vol, beta, rho, nu);
        return alpha > 0;
    }

    public void copyParameters(Smile other) {
        alpha = other.alpha;
        beta = other.beta;
        rho = other.rho;
        nu = other.nu;
        atmVol = other.atmVol;
    }
}
