package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.hazard.CdsDates;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.config.Setting;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.List;

/** Base correlations that are quoted directly, for an index or a term that cannot be priced: a smile with no legs. */
final class BareSmile extends Node {
    private final List<TrancheQuote> quotes;
    private final String whyNoLegs;
    private final SliceBuffer slice;
    private final SmileRows rows;
    private final InterpolatedShape shape;
    private final SmileSensitivity sensitivity;

    BareSmile(Plan plan, List<TrancheQuote> quotes, String whyNoLegs) {
        this.quotes = quotes;
        this.whyNoLegs = whyNoLegs;
        TrancheQuote first = quotes.get(0);
        String surface = BaseCorrelationModel.surface(first.index());
        Interpolation chosen = plan.settings().get(CreditSettings.INTERPOLATION);
        Interpolation interpolation = chosen == Interpolation.ARBITRAGE_FREE ? Interpolation.STEFFEN : chosen;
        LocalDate maturity = CdsDates.whyUntradable(plan.asOf(), first.term()).isPresent()
                ? first.term().after(plan.asOf())
                : CdsDates.maturity(plan.asOf(), first.term());
        slice = surfaceSlice(surface, first.sliceName());
        rows = new SmileRows(slice, maturity, quotes);
        slice.addText("interpolation").set(Setting.label(interpolation));
        shape = new InterpolatedShape(interpolation, quotes.size());
        sensitivity = new SmileSensitivity(sensitivitySlice("sensitivity/" + surface, first.sliceName()), quotes);
    }

    @Override
    protected boolean calibrate() {
        slice.clearNotes();
        slice.note(Status.PARTIAL)
                .append("The correlations are as quoted, with no legs. ")
                .append(whyNoLegs);
        int count = 0;
        int lastRow = -1;
        for (int k = 0; k < quotes.size(); k++) {
            TrancheQuote quote = quotes.get(k);
            boolean used = !quote.isPrice() && rows.rowOfQuote[k] != lastRow;
            sensitivity.column(k, used).set(k, 1.0);
            if (used) {
                lastRow = rows.rowOfQuote[k];
                rows.quoted.set(lastRow, true);
                shape.set(count++, quote.detachment(), quote.quote().value());
            } else {
                slice.note(Status.PARTIAL)
                        .append(quote.name())
                        .append(
                                quote.isPrice()
                                        ? " is left out: a price needs legs."
                                        : " is left out: its detachment is quoted twice.");
            }
        }
        shape.fit(count);
        for (int row = 0; row < rows.size(); row++) {
            rows.correlations[row] = shape.correlation(rows.detachments[row]);
        }
        shape.explain(slice, 0);
        sensitivity.slice.copyNotes(slice);
        return true;
    }
}
