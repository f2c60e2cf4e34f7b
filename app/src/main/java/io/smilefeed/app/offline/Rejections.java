package io.smilefeed.app.offline;

import io.smilefeed.ingest.validation.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Tells the user of rejected quotes as they come, without flooding the screen. */
final class Rejections implements Consumer<Rejection> {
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

    long count() {
        return count;
    }

    List<Rejection> shown() {
        return shown;
    }

    List<String> account() {
        return count > MOST_SHOWN
                ? List.of("Only the first " + MOST_SHOWN + " of " + count + " rejections are shown.")
                : List.of();
    }
}
