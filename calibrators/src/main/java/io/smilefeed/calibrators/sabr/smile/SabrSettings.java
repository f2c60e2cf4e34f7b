package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.sabr.SabrFormula;
import java.util.List;

/**
 * The settings that caplet and swaption fits share.
 *
 * @param beta NaN where each smile finds its own
 * @param exactAtm whether a smile passes through its ATM quote
 * @param weights the weights of the squared errors
 * @param shift the shift under normal vols, or NaN where it is automatic
 * @param betaPull how firmly a fitted beta is drawn to zero
 * @param maxError the RMS error, over the mean vol, above which a smile is partial
 */
public record SabrSettings(
        double beta, boolean exactAtm, QuotedSmile.Weights weights, double shift, double betaPull, double maxError) {
    private static final Setting<Double> BETA = numberOr("fit", "sabr.beta", "0", "Beta, from 0 to 1, or fit.");
    private static final Setting<Atm> ATM =
            Setting.choice("sabr.atm", Atm.EXACT, "Whether a smile matches its ATM quote: exact or free.");
    private static final Setting<QuotedSmile.Weights> WEIGHTS =
            Setting.choice("sabr.weights", QuotedSmile.Weights.EQUAL, "The weights of a fit: equal, vega or bid-ask.");
    private static final Setting<Double> SHIFT =
            numberOr("auto", "sabr.shift", "auto", "The shift under normal vols when beta is not 0, or auto.");
    private static final Setting<Double> BETA_PULL =
            Setting.number("sabr.betaPull", 0.25, 0, 1000, "How firmly a fitted beta is held against noise.");
    private static final Setting<Double> MAX_ERROR = Setting.number(
            "sabr.maxError", 0.25, 0, 1000, "The RMS error, over the mean vol, above which a smile is partial.");
    public static final List<Setting<?>> ALL = List.of(BETA, ATM, WEIGHTS, SHIFT, BETA_PULL, MAX_ERROR);

    private enum Atm {
        EXACT,
        FREE
    }

    public static SabrSettings of(Settings settings) {
        return new SabrSettings(
                settings.get(BETA),
                settings.get(ATM) == Atm.EXACT,
                settings.get(WEIGHTS),
                settings.get(SHIFT),
                settings.get(BETA_PULL),
                settings.get(MAX_ERROR));
    }

    public boolean fitsBeta() {
        return Double.isNaN(beta);
    }

    /** A fitted beta can come close to 0, so it needs a formula with no gap there. */
    public SabrFormula formula(VolType type) {
        return type == VolType.NORMAL && fitsBeta() ? SabrFormula.NORMAL_CONTINUOUS : SabrFormula.of(type);
    }

    /** Whether smiles of this type depend on strikes less the forward alone. */
    public boolean isTranslationInvariant(VolType type) {
        return formula(type).isTranslationInvariant(beta);
    }

    /** A number from 0 to 1, or a word that reads as NaN. */
    private static Setting<Double> numberOr(String word, String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, text -> {
            try {
                return text.equalsIgnoreCase(word) ? Double.NaN : Setting.parseNumber(text, 0, 1);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(e.getMessage() + ", or " + word, e);
            }
        });
    }
}
