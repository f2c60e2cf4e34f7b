package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.caplet.CapletGreeks;
import io.smilefeed.calibrators.sabr.caplet.CapletSabrModel;
import io.smilefeed.calibrators.sabr.swaption.SwaptionGreeks;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** The value and the Greeks of each SABR smile at its quoted strikes. */
public final class GreeksModel implements Model {

    @Override
    public String name() {
        return "greeks";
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
        CapletGreeks.declare(plan);
        SwaptionGreeks.declare(plan);
    }
}
