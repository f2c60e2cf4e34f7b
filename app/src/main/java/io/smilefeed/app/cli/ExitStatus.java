package io.smilefeed.app.cli;

/** What a command returns to the shell. */
public final class ExitStatus {
    /** Done. */
    public static final int DONE = 0;

    /** Done, but a quote was rejected, a slice failed or a comparison found a difference. */
    public static final int FLAWED = 1;

    /** Could not run. */
    public static final int COULD_NOT_RUN = 2;

    private ExitStatus() {}
}
