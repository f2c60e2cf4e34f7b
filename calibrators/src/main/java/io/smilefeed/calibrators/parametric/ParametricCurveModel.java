package io.smilefeed.calibrators.parametric;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class ParametricCurveModel implements Model {
    private final String name;

    public ParametricCurveModel(String name) {
        this.name = name;
    }

    @Override
    public String name() {
        return name;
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
