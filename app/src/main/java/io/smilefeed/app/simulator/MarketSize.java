package io.smilefeed.app.simulator;

/**
 * How large a synthetic market is.
 *
 * @param strikes the strikes of the cap grid; 0 for no caps
 * @param smiles the points of the swaption cube, each with a smile; 0 for no swaptions
 * @param names the constituents of the credit index; 0 for no credit. Under ten, one default wipes out several
 *     tranches, and their quotes no longer fix a smile.
 */
public record MarketSize(int strikes, int smiles, int names) {
    /** Monthly expiries to 30 years for each tenor stay well above this. */
    private static final int MOST_SMILES = 4000;

    /** Strikes a basis point apart. */
    private static final int MOST_STRIKES = 500;

    /** About 2,900 quotes. */
    public static final MarketSize EUR = new MarketSize(15, 196, 0);

    /** About 2,900 quotes, with a 125-name index. */
    public static final MarketSize USD = new MarketSize(19, 140, 125);

    public MarketSize {
        if (strikes < 0 || strikes > MOST_STRIKES || smiles < 0 || smiles > MOST_SMILES || names < 0) {
            throw new IllegalArgumentException("a synthetic market has 0 to " + MOST_STRIKES + " strikes, 0 to "
                    + MOST_SMILES + " smiles, and 0 or more names");
        }
    }

    public MarketSize times(int factor) {
        return new MarketSize(strikes * factor, smiles * factor, names * factor);
    }
}
