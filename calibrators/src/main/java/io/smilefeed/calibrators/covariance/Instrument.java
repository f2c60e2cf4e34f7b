package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;
import java.util.Optional;

/** A basket that the model is calibrated to, and where its vol comes from. */
sealed interface Instrument permits QuotedSwaption, AnnualCaplet {
    Basket basket();

    /** The quotes that its vol may depend on. */
    List<Quote<?>> quotes();

    /** Its vol as it stands. If it has none, it adds a note that says why. */
    Optional<Reading> read(SliceBuffer notes);
}
