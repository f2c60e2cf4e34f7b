package io.smilefeed.ingest.validation;

import io.smilefeed.config.Setting;
import io.smilefeed.core.slice.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The values that one kind of quote may take. */
public record QuoteRange(QuoteKind kind, double least, double most) {
    /** Far beyond any quote, in any unit. */
    private static final double LARGEST_BOUND = 1e6;

    /** A rate or spread that is this large in percent is more likely to be meant in basis points. */
    private static final double LIKELIER_IN_BP = 10;

    static QuoteRange parse(QuoteKind kind, String text) {
        String[] ends = text.replaceAll("[\\[\\]()\\s]", "").split(",", -1);
        if (ends.length != 2) {
            throw new IllegalArgumentException("expected the least and the greatest value, as -0.1,0.5");
        }
        double least = Setting.parseNumber(ends[0], -LARGEST_BOUND, LARGEST_BOUND);
        return new QuoteRange(kind, least, Setting.parseNumber(ends[1], least, LARGEST_BOUND));
    }

    boolean holds(double value) {
        return value >= least && value <= most && (value > 0 || !kind.isPositive());
    }

    /** Rejects a value that is out of range, and suggests the unit that it may be in. */
    void require(double value) {
        if (!holds(value)) {
            String interval = (kind.isPositive() && least <= 0 ? "(0" : "[" + Decimals.plain(least)) + ", "
                    + Decimals.plain(most) + "]";
            throw new BadQuoteException("the " + kind.noun() + " " + spell(value) + " is outside " + interval + " ("
                    + kind.range().name() + ")" + unitHint(value));
        }
    }

    private String unitHint(double value) {
        if (kind == QuoteKind.FUTURE) {
            return "; a future is quoted as 100 less its rate in percent, as 97.25";
        }
        List<String> hints = new ArrayList<>();
        if (holds(value / 1e2)) {
            hints.add("in percent, send " + scaled(value, 2));
        }
        if (holds(value / 1e4) && (kind.isSpokenInBp() || hints.isEmpty())) {
            hints.add(Math.abs(value) >= LIKELIER_IN_BP ? 0 : hints.size(), "in bp, send " + scaled(value, 4));
        }
        return hints.isEmpty() ? "" : "; values are decimals: if it is " + String.join("; if ", hints);
    }

    private static String scaled(double value, int places) {
        return spell(BigDecimal.valueOf(value).movePointLeft(places).doubleValue());
    }

    private static String spell(double value) {
        String plain = Decimals.plain(value);
        String scientific = Double.toString(value);
        return plain.length() <= scientific.length() + 8 ? plain : scientific;
    }
}
