package io.smilefeed.app.simulator;

import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A cube of normal swaption vols. */
final class SwaptionQuotes {
    /** In the order in which a cube grows, so that a small one still spans the market. */
    private static final int[] EXPIRY_MONTHS = {12, 60, 120, 24, 3, 240, 6, 36, 84, 180, 48, 1, 360, 300};

    private static final int[] TENOR_YEARS = {10, 5, 2, 1, 20, 30, 7, 3, 15, 4, 25, 6, 8, 9};
    private static final int LONGEST_EXPIRY_MONTHS = 360;
    private static final int[] OFFSETS_BP = {-300, -200, -150, -100, -50, -25, 25, 50, 100, 150, 200, 300};
    private static final double SWING = 0.25e-4;

    /** Real smiles are not smooth, and a fit that has no residual is easier than a real one. */
    private static final double ROUGHNESS = 0.6e-4;

    private SwaptionQuotes() {}

    /** The cube of a family written as {@code EUR} or {@code USD/SOFR}. */
    static List<SyntheticQuote> cube(String family, RateLevels levels, int smiles, SplittableRandom random) {
        int[] expiries = IntStream.concat(Arrays.stream(EXPIRY_MONTHS), IntStream.rangeClosed(1, LONGEST_EXPIRY_MONTHS))
                .distinct()
                .toArray();
        int tenors =
                Math.min(TENOR_YEARS.length, smiles / EXPIRY_MONTHS.length + (smiles < EXPIRY_MONTHS.length ? 1 : 0));
        List<SyntheticQuote> quotes = new ArrayList<>();
        for (int i = 0; i < smiles; i++) {
            Term expiry = Term.ofMonths(expiries[i / tenors]);
            int tenor = TENOR_YEARS[i % tenors];
            String point = "SWAPTION/RATE_NVOL/" + family + "/" + expiry + "/" + tenor + "Y/";
            quotes.add(quote(point + "ATM", levels.normalVol(expiry.years(), tenor, 0)));
            for (int bp : OFFSETS_BP) {
                double offset = bp / 1e4;
                quotes.add(quote(
                        point + "Smile/" + Decimals.plain(offset),
                        levels.normalVol(expiry.years(), tenor, offset) + random.nextDouble(-ROUGHNESS, ROUGHNESS)));
            }
        }
        return quotes;
    }

    private static SyntheticQuote quote(String key, double vol) {
        return SyntheticQuote.of(key, vol, QuoteKind.SWAPTION, SWING);
    }
}
