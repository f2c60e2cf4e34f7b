package io.smilefeed.ingest.files;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.validation.Rejection;
import org.jspecify.annotations.Nullable;

/** Takes the quotes of a file, in order. A market's {@code AS_OF} comes before its first quote of each date. */
public interface QuoteListener {
    /** Takes a valid quote. The tick is reused after the call. */
    void accepted(Market market, QuoteRow row, Tick tick);

    /** Takes a bad row. Its rejection names a market only if validation alone refused it. */
    void rejected(Rejection rejection);

    /** Says that the rows of one time are about to follow. */
    default void cycleStarts(@Nullable RowTime time) {}

    /** Says that the rows of one time have ended, and about what fraction of all the cycles has been read. */
    default void cycleEnds(double fractionRead) {}
}
