package io.smilefeed.calibrators.sabr.smile;

import java.util.List;

/** What a reader should know about a fit that is nevertheless the best there is. */
public enum Caveat {
    FLAT("is flat, so rho and nu are 0."),
    RHO_AT_UPPER_BOUND("has rho at its bound of 0.999."),
    RHO_AT_LOWER_BOUND("has rho at its bound of -0.999."),
    NU_HELD_BACK("has nu held back, since with more of it no alpha would give the ATM vol in Hagan's formula."),
    ATM_AT_BOUND("has its ATM vol at its bound, a tenth of the lowest vol."),
    ATM_UNSUPPORTED("has an ATM vol below half its lowest vol, so no quote supports it."),
    LOOSE_BETA("hardly determines beta: a tick of 1 bp may move it by more than 0.1.");

    public static final List<Caveat> ALL = List.of(values());

    private final String text;

    Caveat(String text) {
        this.text = text;
    }

    /** The end of a sentence about the smile. */
    public String text() {
        return text;
    }
}
