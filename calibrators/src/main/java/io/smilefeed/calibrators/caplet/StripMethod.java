package io.smilefeed.calibrators.caplet;

/** How caplet vols vary between the caps that are quoted. */
enum StripMethod {
    /** One vol for all the caplets that a cap adds. */
    PIECEWISE_CONSTANT("step"),
    /** Linear in time between the caps' last caplets, and flat before the first. */
    LINEAR("linear"),
    /** The flat vols are interpolated, and neighbouring caps differenced. */
    FLAT_INTERPOLATION("step"),
    /** The smoothest vols that stay inside bid and ask. */
    SMOOTH("linear");

    /** How a reader finds the vol at a time between two caplets. */
    final String interpolation;

    StripMethod(String interpolation) {
        this.interpolation = interpolation;
    }
}
