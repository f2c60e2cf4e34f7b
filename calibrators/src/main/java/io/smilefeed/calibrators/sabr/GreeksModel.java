package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** The value and the Greeks of each SABR smile at its quoted strikes. */
public final class GreeksModel implements Model {
    public static final String NAME = "greeks";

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
        return List.of(CapletSabrModel.NAME, SwaptionSabrModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        for (CapletTerm term : plan.all(CapletTerm.class)) {
            plan.node(NAME + "/" + term.id(), List.of(term), () -> new CapletGreeks(term));
        }
        for (SwaptionSmile smile : plan.all(SwaptionSmile.class)) {
            plan.node(NAME + "/" + smile.id(), List.of(smile), () -> new SwaptionGreeks(smile));
        }
    }
}
