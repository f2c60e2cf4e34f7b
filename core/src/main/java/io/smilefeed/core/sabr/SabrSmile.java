package io.smilefeed.core.sabr;

import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.VolType;

/**
 * One SABR smile, as a slice publishes it.
 *
 * @param formula the formula that the parameters were fitted with; it sets the type of the vols
 * @param time the option time in years
 * @param forward the forward rate, without the shift
 * @param alpha the initial vol
 * @param beta the exponent of the shifted forward
 * @param rho the correlation between the forward and its vol
 * @param nu the vol of vol
 * @param shift what is added to the forward and to strikes
 */
public record SabrSmile(
        SabrFormula formula,
        double time,
        double forward,
        double alpha,
        double beta,
        double rho,
        double nu,
        double shift) {
    /** The smile of a {@code swaption-sabr} slice. */
    public static SabrSmile ofSwaption(Slice slice) {
        return new SabrSmile(
                formula(slice),
                slice.number("time"),
                slice.number("forward"),
                slice.number("alpha"),
                slice.number("beta"),
                slice.number("rho"),
                slice.number("nu"),
                slice.number("shift"));
    }

    /** The smile in one row of a {@code caplet-sabr} slice. */
    public static SabrSmile ofCaplet(Slice slice, int row) {
        return new SabrSmile(
                formula(slice),
                slice.column("time").number(row),
                slice.column("forward").number(row),
                slice.column("alpha").number(row),
                slice.number("beta"),
                slice.column("rho").number(row),
                slice.column("nu").number(row),
                slice.number("shift"));
    }

    private static SabrFormula formula(Slice slice) {
        return slice.findValue("formula")
                .map(value -> SabrFormula.of(value.text(0)))
                .orElseGet(() -> SabrFormula.of(VolType.of(slice.text("volType"))));
    }

    public VolType volType() {
        if (formula != SabrFormula.LOGNORMAL) {
            return VolType.NORMAL;
        }
        return shift == 0 ? VolType.LOGNORMAL : VolType.SHIFTED_LOGNORMAL;
    }

    /**
     * The vol at a strike, of {@link #volType}.
     *
     * @throws IllegalArgumentException where Hagan's formula gives no positive vol
     */
    public double vol(double strike) {
        double vol = formula.vol(forward + shift, strike + shift, time, alpha, beta, rho, nu);
        if (Double.isNaN(vol)) {
            boolean outside = !formula.isTranslationInvariant(beta) && !(Math.min(forward, strike) + shift > 0);
            throw new IllegalArgumentException("There is no vol at strike " + strike + " in " + this + ": "
                    + (outside
                            ? "the shifted forward and strike must be positive."
                            : "Hagan's formula is not positive."));
        }
        return vol;
    }

    public double atmVol() {
        return vol(forward);
    }
}
