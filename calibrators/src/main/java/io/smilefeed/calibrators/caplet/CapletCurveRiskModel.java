package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;

/** Each caplet strip's derivatives to the quotes of the curves behind it, with the cap quotes held. */
public final class CapletCurveRiskModel extends Model {
    public static final String NAME = "caplet-curve-risk";

    static final String PREFIX = "curve-sensitivity/";

    public CapletCurveRiskModel() {
        super(NAME, Lane.SLOW, Use.RISK, CapletModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        for (CapletSurface surface : CapletSurface.all(plan)) {
            surface.strips().forEach(strip -> CapletCurveRisk.of(plan, strip));
            surface.declareWaiting(plan, Channel.SENSITIVITIES, PREFIX);
        }
    }
}
