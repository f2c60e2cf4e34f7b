package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class CovarianceModel implements Model {
    public static final String NAME = "covariance";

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
