package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.caplet.CapletGreeks;
import io.smilefeed.calibrators.sabr.caplet.CapletSabrModel;
import io.smilefeed.calibrators.sabr.swaption.SwaptionGreeks;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.core.slice.Lane;

/** The value and the Greeks of each SABR smile at its quoted strikes. */
public final class GreeksModel extends Model {

    public GreeksModel() {
        super("greeks", Lane.SLOW, Use.RISK, CapletSabrModel.NAME, SwaptionSabrModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        CapletGreeks.declare(plan);
        SwaptionGreeks.declare(plan);
    }
}
