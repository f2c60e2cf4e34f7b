package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class HullWhiteModel implements Model {
    public static final String NAME = "hull-white";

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
        return Use.OPTIONAL;
    }

    @Override
    public void plan(Plan plan) {}
}
