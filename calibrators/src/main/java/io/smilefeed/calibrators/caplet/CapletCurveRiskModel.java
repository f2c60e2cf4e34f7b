package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class CapletCurveRiskModel implements Model {
    public static final String NAME = "caplet-curve-risk";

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
