package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** Each curve's zero rates against every quote behind it, those of its discount curve included. */
public final class CurveRiskModel extends Model {
    public CurveRiskModel() {
        super("curve-risk", Lane.SLOW, Use.RISK, CurveModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        for (Curve curve : plan.all(Curve.class)) {
            String surface = "curve-sensitivity/" + curve.id();
            plan.node(surface, List.of(curve), () -> new CurveRisk(surface, curve));
        }
    }

    private static final class CurveRisk extends Node {
        private final Curve curve;
        private final NodeSensitivity sensitivity;

        CurveRisk(String surface, Curve curve) {
            this.curve = curve;
            sensitivity = new NodeSensitivity(
                    sensitivitySlice(surface, CurveModel.SLICE), curve.instruments.pillars, curve.quotes(), 0);
        }

        @Override
        protected boolean calibrate() {
            sensitivity.write(curve);
            return true;
        }
    }
}
