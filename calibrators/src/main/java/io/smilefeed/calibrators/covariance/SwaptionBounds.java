package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.List;

/** The vol bounds of the configured swaptions, and for each the hedges that enforce them. */
final class SwaptionBounds extends Node {
    private final QuoteBand quotes;
    private final List<Target> targets;
    private final List<String> standingNotes;
    private final SliceBuffer slice;
    private final ColumnBuffer band;
    private final ColumnBuffer lowerVols;
    private final ColumnBuffer upperVols;

    SwaptionBounds(String surface, QuoteBand quotes, List<Basket> baskets, List<String> standingNotes) {
        this.quotes = quotes;
        this.standingNotes = standingNotes;
        slice = surfaceSlice(surface, "bounds");
        band = slice.addNumber("band");
        slice.resize(baskets.size());
        slice.addTextColumn("instrument")
                .fill(baskets.stream().map(Basket::toString).toArray(String[]::new), 0);
        lowerVols = slice.addNumberColumn("lowerVol");
        upperVols = slice.addNumberColumn("upperVol");
        targets = baskets.stream()
                .map(basket -> new Target(basket, surfaceSlice(surface, "hedge-" + basket)))
                .toList();
    }

    @Override
    protected boolean calibrate() {
        if (!moved(quotes)) {
            return false;
        }
        Band room = quotes.band();
        quotes.explain(slice);
        standingNotes.forEach(note -> slice.note(Status.PARTIAL).append(note));
        band.set(room.width());
        for (int row = 0; row < targets.size(); row++) {
            Target target = targets.get(row);
            quotes.explain(target.hedge);
            boolean converged = target.solve(quotes.snapshot(), room);
            lowerVols.set(row, target.lower.bound.vol());
            upperVols.set(row, target.upper.bound.vol());
            for (SliceBuffer each : List.of(slice, target.hedge)) {
                if (!converged) {
                    each.note(Status.PARTIAL)
                            .append("A bound on " + target.basket
                                    + " is missing: the solver did not converge in so thin a band.");
                } else if (Double.isNaN(target.upper.bound.vol())) {
                    each.note()
                            .append("The quotes set no upper bound on " + target.basket
                                    + ": none of them holds all of its forwards.");
                }
            }
        }
        return true;
    }

    private record Side(VolBound bound, ColumnBuffer vol, ColumnBuffer weights, ColumnBuffer notionals) {
        Side(VolBound bound, SliceBuffer hedge, String name) {
            this(
                    bound,
                    hedge.addNumber(name + "Vol"),
                    hedge.addNumberColumn(name + "Weight"),
                    hedge.addNumberColumn(name + "Notional"));
        }
    }

    private static final class Target {
        final Basket basket;
        final SliceBuffer hedge;
        final Side lower;
        final Side upper;
        private final ColumnBuffer names;

        Target(Basket basket, SliceBuffer hedge) {
            this.basket = basket;
            this.hedge = hedge;
            names = hedge.addTextColumn("instrument");
            lower = new Side(new VolBound(basket, -1), hedge, "lower");
            upper = new Side(new VolBound(basket, 1), hedge, "upper");
        }

        boolean solve(Snapshot snapshot, Band band) {
            hedge.resize(snapshot.quotes.size());
            boolean converged = true;
            for (Side side : List.of(lower, upper)) {
                converged &= side.bound.solve(snapshot, band);
                side.vol.set(side.bound.vol());
                for (int k = 0; k < snapshot.quotes.size(); k++) {
                    Basket quoted = snapshot.quotes.get(k).basket();
                    names.set(k, quoted.toString());
                    side.weights.set(k, side.bound.weight(k));
                    side.notionals.set(k, side.bound.weight(k) * vega(snapshot, basket) / vega(snapshot, quoted));
                }
            }
            return converged;
        }

        /** An ATM swaption's vega, but for a factor that all share. */
        private static double vega(Snapshot snapshot, Basket swaption) {
            return snapshot.forwards.annuity(swaption) * Math.sqrt(swaption.expiry());
        }
    }
}
