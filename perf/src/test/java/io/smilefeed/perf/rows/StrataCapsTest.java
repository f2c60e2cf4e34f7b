package io.smilefeed.perf.rows;

import static org.assertj.core.api.Assertions.assertThat;

import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.perf.market.BenchMarket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrataCapsTest {
    @ParameterizedTest
    @CsvSource({
        "piecewise-constant, RATE_NVOL",
        "linear, RATE_NVOL",
        "piecewise-constant, RATE_LNVOL",
        "linear, RATE_LNVOL"
    })
    void stripsAgreeWithStrata(String method, String type) {
        BenchMarket day = StrataCaps.market("caplet.method=" + method);
        List<Tick> quotes = new ArrayList<>();
        for (Tick tick : day.quotes()) {
            if (!StrataCaps.isCap(tick.key())) {
                quotes.add(tick);
            } else if (List.of(0.02, 0.03, 0.04).contains(StrataCaps.key(tick).strike())) {
                double scale =
                        type.equals("RATE_NVOL") ? 1 : 1 / StrataCaps.key(tick).strike();
                quotes.add(new Tick()
                        .set(QuoteKeys.parse(tick.key().text().replace("RATE_NVOL", type)), scale * tick.value()));
            }
        }
        BenchMarket market = new BenchMarket(day.source(), day.market(), day.asOf(), quotes);
        Map<String, Slice> ours = BenchMarket.slices(market.graph(CurveModel.NAME, CapletModel.NAME));
        StrataCaps strata = new StrataCaps(
                market, method.equals("linear") ? CurveInterpolators.LINEAR : CurveInterpolators.STEP_UPPER);

        assertThat(strata.difference(ours, strata.stripGrid(strata.curves(ours))))
                .isLessThan(StrataCaps.TOLERANCE);
    }
}
