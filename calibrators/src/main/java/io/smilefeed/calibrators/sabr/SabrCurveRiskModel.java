package io.smilefeed.calibrators.sabr;

import io.smilefeed.calibrators.caplet.CapletCurveRiskModel;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.caplet.CapletSabrModel;
import io.smilefeed.calibrators.sabr.caplet.CapletTermCurveRisk;
import io.smilefeed.calibrators.sabr.swaption.SwaptionCurveRisk;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.core.slice.Lane;

/** The derivatives of the caplet and swaption smiles to the curve quotes, through the whole chain. */
public final class SabrCurveRiskModel extends Model {

    public SabrCurveRiskModel() {
        super(
                "sabr-curve-risk",
                Lane.SLOW,
                Use.RISK,
                CapletSabrModel.NAME,
                SwaptionSabrModel.NAME,
                CapletCurveRiskModel.NAME);
    }

    @Override
    public void plan(Plan plan) {
        CapletTermCurveRisk.declare(plan);
        SwaptionCurveRisk.declare(plan);
    }
}
