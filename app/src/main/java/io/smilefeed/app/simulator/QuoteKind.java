package io.smilefeed.app.simulator;

/** Which part of a market a quote belongs to. */
public enum QuoteKind {
    /** Deposits, FRAs and swaps. A tick moves every surface that is priced on the curve. */
    CURVE(5),
    CAP(30),
    SWAPTION(45),
    /** A constituent's spread. */
    NAME(13),
    /** The credit index's own spread. */
    INDEX(2),
    TRANCHE(5),
    /** Weights and recoveries, which never tick. */
    STATIC(0);

    private final int share;

    QuoteKind(int share) {
        this.share = share;
    }

    /** How many of a hundred ticks are of this kind, in a market that has every kind. */
    int share() {
        return share;
    }
}
