package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.sabr.SabrSmile;

/** One SABR smile, with the formula of Hagan's that it was fitted with. Immutable. */
public final class Smile {
    private final SabrSmile smile;

    Smile(SabrSmile smile) {
        this.smile = smile;
    }

    /** Parameters of different formulas cannot be interpolated. */
    static String basis(Slice fitted) {
        return "fitted with the " + fitted.text("formula") + " formula";
    }

    /**
     * The vol at a strike, of {@link #volType}.
     *
     * @throws IllegalArgumentException where Hagan's formula gives no positive vol
     */
    public double vol(double strike) {
        return smile.vol(View.finite("strike", strike));
    }

    /** The forward value of a call, which is a caplet or a payer swaption. Multiply it by the weight or the annuity. */
    public double call(double strike) {
        return price(strike, true);
    }

    /** The forward value of a put, which is a floorlet or a receiver swaption. */
    public double put(double strike) {
        return price(strike, false);
    }

    /** The type of the vols: {@code normal}, {@code lognormal} or {@code shifted-lognormal}. */
    public String volType() {
        return smile.volType().label();
    }

    /** The option time in years. */
    public double time() {
        return smile.time();
    }

    /** The forward rate, without the shift. */
    public double forward() {
        return smile.forward();
    }

    /** The initial vol. */
    public double alpha() {
        return smile.alpha();
    }

    /** The exponent of the shifted forward. */
    public double beta() {
        return smile.beta();
    }

    /** The correlation between the forward and its vol. */
    public double rho() {
        return smile.rho();
    }

    /** The vol of vol. */
    public double nu() {
        return smile.nu();
    }

    /** What the formula adds to the forward and to strikes. */
    public double shift() {
        return smile.shift();
    }

    @Override
    public String toString() {
        return smile.toString();
    }

    private double price(double strike, boolean call) {
        return OptionPrice.of(smile.volType(), shift(), forward(), strike, time(), vol(strike), call);
    }
}
