package io.smilefeed.config;

/** How swaption smiles are quoted. Validation and calibration must agree on it, so the setting lives here. */
public final class SmileQuotes {
    public static final Setting<Boolean> AS_SPREADS = Setting.flag(
            "quotes.smileSpreads", false, "Whether a swaption's Smile quotes are spreads over its ATM vol.");

    private SmileQuotes() {}
}
