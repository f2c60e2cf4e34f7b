package io.smilefeed.calibrators.parametric;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.config.Setting;
import io.smilefeed.core.models.CurveFamily;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** One family of parametric curves, fitted to each bootstrapped curve of a market. */
public final class ParametricCurveModel extends Model {
    private static final Setting<Double> TOLERANCE = Setting.number(
            "parametric.tolerance", 0.0025, 0, 1, "A parametric curve with a larger RMS error than this is partial.");

    private final CurveFamily family;

    public ParametricCurveModel(CurveFamily family) {
        super(family.label(), Lane.SLOW, Use.OPTIONAL, CurveModel.NAME);
        this.family = family;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TOLERANCE);
    }

    @Override
    public void plan(Plan plan) {
        double tolerance = plan.settings().get(TOLERANCE);
        for (Curve curve : plan.all(Curve.class)) {
            String surface = name() + "/" + curve.index().name();
            plan.node(surface, List.of(curve), () -> new CurveFit(surface, family, curve, plan.asOf(), tolerance));
        }
    }
}
