package io.smilefeed.calibrators.sabr.swaption;

import static io.smilefeed.calibrators.sabr.Smiles.BP;
import static io.smilefeed.calibrators.sabr.Smiles.EUR;
import static io.smilefeed.calibrators.sabr.Smiles.key;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.Slice;
import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.core.sabr.SabrSmile;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwaptionCurveRiskTest {
    @ParameterizedTest
    @CsvSource({
        "RATE_NVOL, 0, equal, 0.03",
        "RATE_NVOL, 0.5, equal, 0.03",
        "RATE_NVOL, 0.5, vega, 0.01",
        "RATE_NVOL, fit, equal, 0.01",
        "RATE_LNVOL, 0.5, vega, 0.03",
        "RATE_LNVOL, fit, equal, 0.03"
    })
    void curveSensitivitiesEqualBumps(String type, String beta, String weights, double rate) {
        TestMarket market = Smiles.flatCurves(rate, "sabr.beta=" + beta, "sabr.weights=" + weights);
        market.set("IR_SWAP/RATE/EUR/2D/3M/10Y", rate - 0.001);
        SabrFormula formula = type.equals("RATE_NVOL") ? SabrFormula.NORMAL : SabrFormula.LOGNORMAL;
        SabrSmile truth = new SabrSmile(formula, 3, 0.03, 0.04, 0.5, -0.2, 0.4, 0);
        for (String point : List.of("1Y/1Y", "5Y/10Y")) {
            Smiles.quote(market, type, point, offset -> truth.vol(0.03 + offset) * (1 + 1e-3 * Math.sin(900 * offset)));
        }
        market.set(key(type, "2Y/5Y", 0), truth.atmVol())
                .set(key(type, "3Y/5Y", 0.005), truth.atmVol())
                .cycle();
        List<String> slices = market.slices(EUR).stream().map(Slice::key).toList();
        Smiles.assertEqualsBumps(market, "curve-sensitivity", slices, market.keys("IR_SWAP"), 1e-2 * BP);
    }
}
