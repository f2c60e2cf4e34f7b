package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class SabrCurveRiskModel implements Model {
    public static final String NAME = "sabr-curve-risk";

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
    public void plan(Plan plan) {}
}
