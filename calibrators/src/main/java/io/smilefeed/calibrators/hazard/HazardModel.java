package io.smilefeed.calibrators.hazard;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.curve.Curves;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A hazard curve for each name or index that has CDS quotes. */
public final class HazardModel extends Model {
    public static final String NAME = "hazard";

    static final String SLICE = "nodes";

    /** The curve of a name, if the plan has one. */
    public static Optional<HazardCurve> curve(Plan plan, String name) {
        return plan.find(surface(name), HazardCurve.class);
    }

    static String surface(String name) {
        return NAME + "/" + name;
    }

    public HazardModel() {
        super(NAME, Lane.CREDIT, Use.ALWAYS, CurveModel.NAME);
    }

    @Override
    public boolean reads(QuoteKey key) {
        return key instanceof QuoteKey.CdsSpread
                || key instanceof QuoteKey.CdsUpfront
                || key instanceof QuoteKey.Recovery;
    }

    @Override
    public void plan(Plan plan) {
        Optional<Curve> discount = Curves.discount(plan);
        for (CreditName name : CreditName.all(plan).values()) {
            if (name.contracts().isEmpty()) {
                if (!name.leftOut().isEmpty()) {
                    waiting(plan, name, String.join(" ", name.leftOut()));
                }
            } else if (discount.isEmpty()) {
                waiting(plan, name, Curves.waitingForDiscountNote(plan.market()));
            } else {
                CdsSchedule schedule = CdsSchedule.of(plan, discount.get(), name.contracts());
                List<Input> inputs = new ArrayList<>(name.quotes());
                inputs.add(schedule);
                plan.node(surface(name.name()), inputs, name.leftOut(), () -> new HazardCurve(name, schedule));
            }
        }
    }

    private static void waiting(Plan plan, CreditName name, String note) {
        plan.waiting(Channel.SURFACES, surface(name.name()), SLICE, name.quotes(), note);
    }
}
