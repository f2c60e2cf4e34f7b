package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class CapletModel implements Model {
    public static final String NAME = "caplets";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Lane lane() {
        return Lane.RATES;
    }

    @Override
    public void plan(Plan plan) {}
}
