package io.smilefeed.perf.rows;

import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.pricer.capfloor.IborCapletFloorletVolatilities;
import com.opengamma.strata.pricer.rate.RatesProvider;
import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One strike's caplet vols after one cap quote moves. The quotes move in turn. Ours includes the Jacobian. */
@State(Scope.Thread)
public class CapTick {
    private static final double STEP = 0.5e-4;

    private Graph graph;
    private Wobble ticks;
    private StrataCaps strata;
    private RatesProvider curves;

    @Setup
    public void setUp() {
        BenchMarket market = StrataCaps.market();
        graph = market.graph(CurveModel.NAME, CapletModel.NAME);
        ticks = market.only(StrataCaps::isCap).wobble(STEP);
        strata = new StrataCaps(market, CurveInterpolators.STEP_UPPER);
        curves = strata.curves(BenchMarket.slices(graph));
        Tick tick = ticks.next();
        graph.accept(tick);
        StrataCaps.requireSame(strata.difference(
                BenchMarket.slices(graph),
                strata.stripStrike(tick, curves),
                StrataCaps.key(tick).strike()));
    }

    @Benchmark
    public int ours() {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }

    @Benchmark
    public IborCapletFloorletVolatilities peer() {
        return strata.stripStrike(ticks.next(), curves);
    }
}
