package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.caplet.CapletCurveRisk;
import io.smilefeed.calibrators.caplet.CapletCurveRiskModel;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The derivatives of the caplet and swaption smiles to the curve quotes, through the whole chain. */
public final class SabrCurveRiskModel implements Model {
    public static final String NAME = "sabr-curve-risk";
    static final String PREFIX = "curve-sensitivity/";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Lane lane() {
        return Lane.SLOW;
    }

    @Override
    public Use use() {
        return Use.RISK;
    }

    @Override
    public List<String> uses() {
        return List.of(CapletSabrModel.NAME, SwaptionSabrModel.NAME, CapletCurveRiskModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        for (CapletTerm term : plan.all(CapletTerm.class)) {
            String id = "the curve risk of " + term.smiles.id();
            CurveQuoteRows inputs =
                    plan.find(id, CurveQuoteRows.class).orElseGet(() -> declareInputs(plan, id, term.smiles));
            plan.node(PREFIX + term.id(), List.of(term, inputs), () -> new CapletTermCurveRisk(term, inputs));
        }
        boolean fitsBeta = SabrSettings.of(plan.settings()).fitsBeta();
        for (SwaptionSmile smile : plan.all(SwaptionSmile.class)) {
            List<SwaptionSmile.Neighbour> neighbours = smile.fit.invariant ? List.of() : smile.neighbours;
            Set<Node> inputs = new LinkedHashSet<>(List.of(smile));
            inputs.addAll(smile.underlying.curves.nodes());
            neighbours.forEach(
                    neighbour -> inputs.addAll(neighbour.fit().underlying.curves.nodes()));
            plan.node(
                    PREFIX + smile.id(), List.copyOf(inputs), () -> new SwaptionCurveRisk(smile, neighbours, fitsBeta));
        }
    }

    private static CurveQuoteRows declareInputs(Plan plan, String id, CapletSmiles smiles) {
        Set<Node> inputs = new LinkedHashSet<>(List.of(smiles));
        Arrays.stream(smiles.columns.strips).forEach(strip -> inputs.add(CapletCurveRisk.of(plan, strip)));
        smiles.liquidCaps.caps.forEach(cap -> inputs.add(CapletCurveRisk.of(plan, cap.strip())));
        return plan.node(
                id, List.copyOf(inputs), () -> new CurveQuoteRows(smiles, strip -> CapletCurveRisk.of(plan, strip)));
    }
}
