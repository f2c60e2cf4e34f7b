package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Term;
import java.util.List;
import java.util.Optional;

/** How other models find curves in a plan. They list {@link CurveModel#NAME} among the models they use. */
public final class Curves {
    private Curves() {}

    /** The market's discount curve: that of its first overnight index that has quotes. */
    public static Optional<Curve> discount(Plan plan) {
        return plan.all(Curve.class).stream()
                .filter(curve -> curve.index().isOvernight())
                .findFirst();
    }

    /** The curves of an index, if it has them. */
    public static Optional<IndexCurves> of(Plan plan, IndexConvention index) {
        return plan.find(CurveModel.surface(index), Curve.class)
                .map(curve -> new IndexCurves(
                        curve, index.isOvernight() ? curve : discount(plan).orElseThrow()));
    }

    /**
     * The index that a cap key means. One that names no index is on the first index of its tenor that has a curve, or
     * else on the first of that tenor.
     */
    public static Optional<IndexConvention> capIndex(Plan plan, String indexPart, Term tenor) {
        if (!indexPart.isEmpty()) {
            return plan.market().index(indexPart, tenor);
        }
        List<IndexConvention> ofTenor = plan.market().indices().stream()
                .filter(index -> index.tenor().equals(tenor))
                .toList();
        return ofTenor.stream()
                .filter(index -> of(plan, index).isPresent())
                .findFirst()
                .or(() -> ofTenor.stream().findFirst());
    }

    /** Declares the caplets of an index out to a term, or finds them if another model has. */
    public static CapletSchedule caplets(Plan plan, IndexCurves curves, Term longestTerm) {
        String id = "the " + curves.index().name() + " forwards to " + Term.ofMonths(longestTerm.months());
        return plan.find(id, CapletSchedule.class)
                .orElseGet(() ->
                        plan.node(id, curves.nodes(), () -> new CapletSchedule(plan.asOf(), curves, longestTerm)));
    }

    /** The note of a slice that waits for an index's curve. */
    public static String waitingNote(IndexConvention index) {
        return "Waiting for " + CurveModel.surface(index) + ", which needs quotes of its own"
                + (index.isOvernight() ? "." : " and an overnight curve.");
    }

    /** The note of a slice that waits for the market's discount curve. */
    public static String waitingForDiscountNote(Market market) {
        return market.indices().stream()
                .filter(IndexConvention::isOvernight)
                .findFirst()
                .map(Curves::waitingNote)
                .orElse("Waiting for a discount curve: the market " + market.name() + " has no overnight index.");
    }
}
