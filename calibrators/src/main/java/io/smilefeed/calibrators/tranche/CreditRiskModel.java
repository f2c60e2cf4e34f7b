package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The risk of every quoted tranche. Only the recursion tells names apart, so risk uses it whatever the smile does. */
public final class CreditRiskModel extends Model {
    public CreditRiskModel() {
        super("credit-risk", Lane.SLOW, Use.RISK, BaseCorrelationModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        Map<Pool, TrancheStack> shorter = new HashMap<>();
        for (TrancheStack published : plan.all(TrancheStack.class)) {
            Pool pool = published.legs.pool;
            TrancheStack stack = BaseCorrelationModel.stack(
                    plan, pool, published.quotes, shorter.get(pool), LossEngine.Kind.RECURSION);
            shorter.put(pool, stack);
            String surface = "sensitivity/tranche/" + pool.name();
            plan.node(
                    surface + "/" + stack.quotes.get(0).sliceName(),
                    List.of(pool, stack.legs, stack),
                    () -> new TrancheRisk(surface, stack));
        }
    }
}
