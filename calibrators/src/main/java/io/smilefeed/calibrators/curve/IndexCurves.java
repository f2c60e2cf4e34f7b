package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.quote.Term;
import java.time.LocalDate;
import java.util.List;

/** The curve that forecasts an index and the one that discounts it. An overnight index does both itself. */
public record IndexCurves(Curve forecast, Curve discount) {
    public IndexConvention index() {
        return forecast.index();
    }

    /** The nodes to list among the inputs of whatever reads these curves. */
    public List<Curve> nodes() {
        return forecast.equals(discount) ? List.of(forecast) : List.of(discount, forecast);
    }

    /** The curve whose last node comes first. */
    public Curve shortest() {
        return discount.nodeTime(discount.nodeCount()) < forecast.nodeTime(forecast.nodeCount()) ? discount : forecast;
    }

    /** Every quote behind both curves, in the order of their gradients. */
    public List<Quote<?>> quotes() {
        return forecast.quotes();
    }

    /** The standard swap from a business day. Call it from a node's constructor. */
    public ForwardSwap swap(LocalDate start, Term tenor) {
        return new ForwardSwap(forecast, discount, SwapDates.swap(index(), start, tenor));
    }
}
