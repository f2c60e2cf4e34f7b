package io.smilefeed.ingest.validation;

import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.slice.Decimals;
import org.jspecify.annotations.Nullable;

/** The kinds of number that quotes hold. Each has a range and a largest unconfirmed jump, both settings. */
enum QuoteKind {
    RATE("rate", "rate", -0.1, 0.5),
    BASIS("basis", "basis spread", -0.1, 0.1),
    FUTURE("future", "futures price", 50, 110),
    NORMAL_VOL("normalVol", "normal vol", 0, 0.1),
    LOGNORMAL_VOL("lognormalVol", "lognormal vol", 0, 12),
    NORMAL_VOL_SPREAD("normalVolSpread", "spread over a normal vol", -0.1, 0.1),
    LOGNORMAL_VOL_SPREAD("lognormalVolSpread", "spread over a lognormal vol", -12, 12),
    PREMIUM("premium", "premium", 0, 2),
    SHIFT("shift", "shift", 0, 0.5),
    CREDIT_SPREAD("creditSpread", "credit spread", 0, 1),
    TRANCHE_SPREAD("trancheSpread", "tranche spread", 0, 10),
    UPFRONT("upfront", "upfront", -1, 1),
    RECOVERY("recovery", "recovery", 0, 0.99),
    SETTLEMENT("settlement", "defaulted name's recovery", 0, 1),
    WEIGHT("weight", "weight", 0, 1),
    CORRELATION("correlation", "correlation", 0, 1);

    private final String settingName;
    private final String noun;
    private final double least;
    private final double most;

    QuoteKind(String settingName, String noun, double least, double most) {
        this.settingName = settingName;
        this.noun = noun;
        this.least = least;
        this.most = most;
    }

    /** The kind of a key's value, or null for the valuation date and for a key that no model reads. */
    static @Nullable QuoteKind of(QuoteKey key, boolean smilesAreSpreads) {
        if (key instanceof QuoteKey.SwaptionVol vol) {
            return ofVol(vol.type(), smilesAreSpreads && vol.smile());
        } else if (key instanceof QuoteKey.CapVol vol) {
            return ofVol(vol.type(), false);
        } else if (key instanceof QuoteKey.Deposit || key instanceof QuoteKey.Fra || key instanceof QuoteKey.Swap) {
            return RATE;
        } else if (key instanceof QuoteKey.Basis) {
            return BASIS;
        } else if (key instanceof QuoteKey.RateFuture) {
            return FUTURE;
        } else if (key instanceof QuoteKey.CapPrice) {
            return PREMIUM;
        } else if (key instanceof QuoteKey.CapShift || key instanceof QuoteKey.SwaptionShift) {
            return SHIFT;
        }
        return ofCredit(key);
    }

    private static QuoteKind ofVol(VolType type, boolean spread) {
        if (type == VolType.NORMAL) {
            return spread ? NORMAL_VOL_SPREAD : NORMAL_VOL;
        }
        return spread ? LOGNORMAL_VOL_SPREAD : LOGNORMAL_VOL;
    }

    private static @Nullable QuoteKind ofCredit(QuoteKey key) {
        if (key instanceof QuoteKey.CdsSpread) {
            return CREDIT_SPREAD;
        } else if (key instanceof QuoteKey.TrancheSpread) {
            return TRANCHE_SPREAD;
        } else if (key instanceof QuoteKey.CdsUpfront || key instanceof QuoteKey.TrancheUpfront) {
            return UPFRONT;
        } else if (key instanceof QuoteKey.Recovery) {
            return RECOVERY;
        } else if (key instanceof QuoteKey.IndexDefault) {
            return SETTLEMENT;
        } else if (key instanceof QuoteKey.IndexWeight) {
            return WEIGHT;
        }
        return key instanceof QuoteKey.BaseCorrelation ? CORRELATION : null;
    }

    String noun() {
        return noun;
    }

    /** Whether zero is out of range whatever the settings say: feeds send it for a value that they lack. */
    boolean isPositive() {
        return this == NORMAL_VOL || this == LOGNORMAL_VOL || this == PREMIUM || this == CREDIT_SPREAD;
    }

    /** Whether desks speak of it in basis points, so that a value far too large is likely to be in them. */
    boolean isSpokenInBp() {
        return switch (this) {
            case RATE, BASIS, NORMAL_VOL, NORMAL_VOL_SPREAD, PREMIUM, SHIFT, CREDIT_SPREAD, TRANCHE_SPREAD, UPFRONT ->
                true;
            default -> false;
        };
    }

    Setting<QuoteRange> range() {
        return new Setting<>(
                "quotes.range." + settingName,
                Decimals.plain(least) + "," + Decimals.plain(most),
                "The least and the greatest " + noun + (isPositive() ? "; it must also be above zero." : "."),
                text -> QuoteRange.parse(this, text));
    }

    Setting<Double> jump() {
        return Setting.number(
                "quotes.jump." + settingName,
                0,
                0,
                1000,
                "A larger move in a " + noun + " waits for a second tick; 0 is no limit.");
    }
}
