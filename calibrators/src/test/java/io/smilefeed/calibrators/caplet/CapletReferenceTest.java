package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The strips of the shared market days. */
class CapletReferenceTest {
    private static final double BASIS_POINT = 1e-4;

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "eur-2025-02-10", "usd-2025-02-10"})
    void realGridsMatchTheReferenceAndReprice(String day) {
        TestMarket market = CapTests.day(day, "risk=false");
        for (Map<String, String> row : TestMarket.reference(day + "/caps.csv")) {
            String quote = row.get("quote");
            Slice slice = CapTests.sliceOf(market, quote);
            double vol = slice.column("vol").number(CapTests.caplets(quote) - 1);
            assertThat(vol).as(quote).isCloseTo(Double.parseDouble(row.get("capletVol")), within(0.1 * BASIS_POINT));
            assertThat(CapTests.premium(slice, quote, market.value(quote), false))
                    .as(quote)
                    .isCloseTo(Double.parseDouble(row.get("premium")), within(1e-8));
        }
        assertThat(CapTests.assertReprices(market, "CAPFLOOR/")).isEmpty();
        assertThat(market.slices("caplet/"))
                .allMatch(slice -> slice.status() == Status.OK && slice.notes().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "flat-interpolation", "smooth"})
    void everyMethodRepricesRealGrids(String method) {
        for (String day : List.of("eur-2016-02-05", "eur-2025-02-10", "usd-2025-02-10")) {
            TestMarket market = CapTests.day(day, "risk=false", "caplet.method=" + method);
            List<String> leftOut = CapTests.assertReprices(market, "CAPFLOOR/");
            // Two SOFR columns fall so fast from 1Y to 2Y that the interpolated caps between lose value.
            assertThat(leftOut).hasSize(method.startsWith("flat") && day.startsWith("usd") ? 2 : 0);
            assertThat(market.slices("caplet/"))
                    .allMatch(slice ->
                            Arrays.stream(slice.column("vol").numbers()).allMatch(vol -> vol > 0));
        }
    }
}
