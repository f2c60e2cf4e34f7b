package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;

public final class SwaptionSabrModel implements Model {
    public static final String NAME = "swaption-sabr";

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
