package io.smilefeed.calibrators.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.curve.DiscountCurve;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveReferenceTest {
    private static final double BP = 1e-4;

    static boolean isCurveKey(String key) {
        return key.matches("(MM|FRA|IR_SWAP|BASIS_SWAP)/.*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "eur-2024-06-10", "eur-2025-02-10", "usd-2024-06-10", "usd-2025-02-10"})
    void zeroRatesMatchTheReference(String day) {
        TestMarket market = TestMarket.day(day, CurveReferenceTest::isCurveKey);
        double worst = 0;
        for (Map<String, String> row : TestMarket.reference(day + "/curves.csv")) {
            Slice slice = market.slice("curve/" + row.get("curve") + "/nodes");
            assertThat(slice.status()).as("%s", slice.notes()).isEqualTo(Status.OK);
            double time = CurveTime.between(market.graph().asOf(), LocalDate.parse(row.get("date")));
            double error =
                    Math.log(DiscountCurve.of(slice).discount(time) / Double.parseDouble(row.get("discountFactor")))
                            / time;
            assertThat(error).as("%s", row).isCloseTo(0, within(0.05 * BP));
            worst = Math.max(worst, Math.abs(error));
        }
        System.out.printf("%s: zero rates within %.1e bp of the reference%n", day, worst / BP);
    }

    @Test
    void sofrSwapsNearGoodFridayGiveTheKnownDiscountFactors() {
        LocalDate asOf = LocalDate.of(2025, 4, 10);
        TestMarket market = new TestMarket("USD", asOf)
                .set("IR_SWAP/RATE/USD/SOFR/2D/1D/1Y", 0.037755)
                .set("IR_SWAP/RATE/USD/SOFR/2D/1D/2Y", 0.034115)
                .set("IR_SWAP/RATE/USD/SOFR/2D/1D/3Y", 0.033417);
        market.cycle();
        DiscountCurve curve = DiscountCurve.of(market.slice("curve/USD-SOFR/nodes"));
        double[] known = {0.963132, 0.934293, 0.904903};
        for (int year = 1; year <= known.length; year++) {
            assertThat(curve.discount(CurveTime.between(asOf, asOf.plusYears(year))))
                    .isCloseTo(known[year - 1], within(5e-7));
        }
    }
}
