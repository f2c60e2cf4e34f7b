package io.smilefeed.app.cli;

import io.smilefeed.ingest.validation.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Tells the user of rejected quotes as they come, without flooding the screen. */
public final class Rejections implements Consumer<Rejection> {
    /** Enough to mend a file by; past it the fault is of the whole file, and more lines would tell nothing new. */
    private static final int MOST_SHOWN = 100;

    private final List<Rejection> shown = new ArrayList<>();
    private long count;

    @Override
    public void accept(Rejection rejection) {
        if (count++ < MOST_SHOWN) {
            shown.add(rejection);
            System.err.println(rejection);
        }
    }

    public long count() {
        return count;
    }

    public List<Rejection> shown() {
        return shown;
    }

    public List<String> account() {
        return count > MOST_SHOWN
                ? List.of("Only the first " + MOST_SHOWN + " of " + count + " rejections are shown.")
                : List.of();
    }
}
