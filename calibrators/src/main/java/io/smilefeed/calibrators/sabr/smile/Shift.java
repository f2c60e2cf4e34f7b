package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.quote.VolType;
import org.jspecify.annotations.Nullable;

/**
 * Where a smile's shift comes from.
 *
 * @param quote the quote that gives it, or null
 * @param fixed without a quote, the shift, or NaN where it follows the lowest strike
 */
public record Shift(@Nullable Quote<?> quote, double fixed) {
    /** Strikes above this need no shift. */
    private static final double LEAST_STRIKE = 0.001;

    /** A lower strike is mirrored about that one, since Hagan's expansion is poor near zero. */
    private static final double MIRROR = 2;

    /** Black vols take the shift that they are quoted with. Normal vols have a shift only for the sake of beta. */
    public static Shift of(VolType type, SabrSettings settings, @Nullable Quote<?> quoted) {
        if (type == VolType.LOGNORMAL || settings.isTranslationInvariant(type)) {
            return new Shift(null, 0);
        }
        boolean given = type == VolType.NORMAL && !Double.isNaN(settings.shift());
        return given ? new Shift(null, settings.shift()) : new Shift(quoted, Double.NaN);
    }

    public boolean isAutomatic() {
        return quote == null && Double.isNaN(fixed);
    }

    /** An automatic shift has no jumps, so that the parameters have none. */
    public double value(double lowestStrike) {
        if (quote != null) {
            return quote.value();
        }
        return isAutomatic() ? Math.max(0, MIRROR * (LEAST_STRIKE - lowestStrike)) : fixed;
    }

    /** Its derivative to the lowest strike. */
    public double slope(double lowestStrike) {
        return isAutomatic() && lowestStrike < LEAST_STRIKE ? -MIRROR : 0;
    }

    /** The end of a note on a forward or strike that is not positive with this shift. */
    public static String remedy(VolType type) {
        return switch (type) {
            case NORMAL -> "which a beta above 0 needs; set a larger sabr.shift.";
            case LOGNORMAL -> "which a lognormal vol needs; quote it with a shift, or as a normal vol.";
            case SHIFTED_LOGNORMAL -> "even with the shift; quote it with a larger shift, or as a normal vol.";
        };
    }
}
