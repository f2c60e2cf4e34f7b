package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An instrument with an ATM quote of its own. A one-year swaption is the caplet on an annual forward. */
record QuotedSwaption(Basket basket, AtmSwaption swaption) implements Instrument {
    @Override
    public List<Quote<?>> quotes() {
        return List.of(swaption.quote());
    }

    @Override
    public Optional<Reading> read(SliceBuffer notes) {
        if (AtmMatrixModel.usable(List.of(swaption), notes).length == 0) {
            return Optional.empty();
        }
        Quote<?> quote = swaption.quote();
        double vol = swaption.normalVol();
        double slope = swaption.normalVolPerQuote();
        double bid = vol + slope * (quote.bid() - quote.value());
        double ask = vol + slope * (quote.ask() - quote.value());
        return Optional.of(new Reading(
                basket, quote.name(), vol, Math.min(bid, ask), Math.max(bid, ask), Map.of(quote.name(), slope)));
    }
}
