package io.smilefeed.calibrators.sabr;

import io.smilefeed.core.sabr.SabrFormula;
import java.util.List;

/** One smile's parameters, rewritten in place. */
final class Smile {
    // How arrays of derivatives order the outputs.
    static final int ALPHA = 0;
    static final int RHO = 1;
    static final int NU = 2;
    static final int ATM_VOL = 3;
    static final int BETA = 4;
    static final List<String> OUTPUTS = List.of("alpha", "rho", "nu", "atmVol", "beta");

    final SabrFormula formula;
    final double time;

    /** Without the shift. */
    double forward;

    double shift;
    double alpha;
    double beta;
    double rho;
    double nu;
    double atmVol;

    Smile(SabrFormula formula, double time) {
        this.formula = formula;
        this.time = time;
    }

    /** The vol at a strike less the forward, or NaN where there is no positive one. */
    double vol(double offset) {
        double origin = isTranslationInvariant() ? 0 : forward + shift;
        return formula.vol(origin, origin + offset, time, alpha, beta, rho, nu);
    }

    boolean isTranslationInvariant() {
        return formula.isTranslationInvariant(beta);
    }

    /** Sets alpha from an ATM vol, and says whether there is one. */
    boolean matchAtm(double vol) {
        atmVol = vol;
        alpha = formula.alpha(forward + shift, time, vol, beta, rho, nu);
        return alpha > 0;
    }

    void copyParameters(Smile other) {
        alpha = other.alpha;
        beta = other.beta;
        rho = other.rho;
        nu = other.nu;
        atmVol = other.atmVol;
    }
}
