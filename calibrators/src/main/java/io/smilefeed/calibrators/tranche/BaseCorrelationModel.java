package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class BaseCorrelationModel implements Model {
    public static final String NAME = "base-correlation";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Lane lane() {
        return Lane.CREDIT;
    }

    @Override
    public void plan(Plan plan) {}
}
