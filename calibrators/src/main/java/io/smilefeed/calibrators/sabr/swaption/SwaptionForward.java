package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.Curves;
import io.smilefeed.calibrators.curve.ForwardSwap;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.curve.Schedules;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.config.SwaptionConvention;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The swap under the swaptions of one expiry and tenor. */
final class SwaptionForward extends Node {
    /** In years. A swap that ends less than this past a curve's last node, as one of the node's own term may, is covered. */
    private static final double OVERHANG = 0.25;

    final IndexCurves curves;
    final LocalDate expiryDate;
    final double time;
    final ForwardSwap swap;
    private final double endTime;
    double rate;
    double annuity;

    /** The curve that ends well before the swap does, or null. */
    @Nullable
    Curve extrapolated;

    private SwaptionForward(Plan plan, IndexCurves curves, SwaptionQuotes quotes) {
        this.curves = curves;
        expiryDate = Schedules.end(curves.index(), plan.asOf(), quotes.expiry());
        time = plan.time(expiryDate);
        swap = curves.swap(curves.index().spot(expiryDate), quotes.tenor());
        endTime = time + quotes.tenor().years();
    }

    /** The curves of a tenor's own index, or without them those of the family's main index. */
    static Optional<IndexCurves> curves(Plan plan, SwaptionConvention family, Term tenor) {
        return Curves.of(plan, family.indexFor(tenor)).or(() -> Curves.of(plan, family.index()));
    }

    /** Why a point can have no smile with the keys that stand, if so. */
    static Optional<String> obstacle(Plan plan, SwaptionConvention family, SwaptionQuotes quotes) {
        Optional<IndexCurves> curves = curves(plan, family, quotes.tenor());
        String first = quotes.vols().get(0).name();
        if (curves.isEmpty()) {
            return Optional.of(Curves.waitingNote(family.index()));
        } else if (!Schedules.end(curves.get().index(), plan.asOf(), quotes.expiry())
                .isAfter(plan.asOf())) {
            return Optional.of(first + " is left out: its expiry rolls back to the valuation date.");
        } else if (quotes.type() == VolType.SHIFTED_LOGNORMAL && quotes.shift() == null) {
            return Optional.of("Waiting for SWAPTION/SHIFT/" + plan.market().currency() + "/" + quotes.tenor()
                    + ", the shift of " + first + ".");
        }
        return Optional.empty();
    }

    /** Declares the swap of a point that has no obstacle, or finds it if another model has. */
    static SwaptionForward declare(Plan plan, SwaptionConvention family, SwaptionQuotes quotes) {
        String id = "the " + family.name() + " " + quotes.name() + " forward";
        IndexCurves curves = curves(plan, family, quotes.tenor()).orElseThrow();
        return plan.find(id, SwaptionForward.class)
                .orElseGet(() -> plan.node(id, curves.nodes(), () -> new SwaptionForward(plan, curves, quotes)));
    }

    @Override
    protected boolean calibrate() {
        double newAnnuity = swap.annuity();
        double newRate = swap.floatingLeg() / newAnnuity;
        Curve shortest = curves.shortest();
        Curve beyond = endTime > shortest.nodeTime(shortest.nodeCount()) + OVERHANG ? shortest : null;
        boolean changed = newRate != rate || newAnnuity != annuity || !Objects.equals(beyond, extrapolated);
        extrapolated = beyond;
        rate = newRate;
        annuity = newAnnuity;
        return changed;
    }
}
