package io.smilefeed.perf.rows;

import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.pricer.capfloor.IborCapletFloorletVolatilities;
import com.opengamma.strata.pricer.rate.RatesProvider;
import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.CycleObserver;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.perf.compare.TimedPart;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Every strike's caplet vols after the 1Y overnight swap moves, which leaves no cap as it was. Strata is handed its
 * curves ready made, so our clock runs from the end of the curves to the end of the cycle. That takes in the forwards,
 * the Jacobians and the slices.
 */
@State(Scope.Thread)
public class CapGrid {
    private static final double STEP = 1e-4;
    private static final int CURVE_STATES = 16;

    private final List<RatesProvider> curves = new ArrayList<>();
    private Graph graph;
    private Wobble ticks;
    private StrataCaps strata;
    private int state;
    private long curvesDoneNs;

    @Setup
    public void setUp() {
        BenchMarket market = StrataCaps.market();
        graph = market.graph(CurveModel.NAME, CapletModel.NAME);
        graph.observe(new CycleObserver() {
            @Override
            public void modelFinished(String model) {
                if (model.equals(CurveModel.NAME)) {
                    curvesDoneNs = System.nanoTime();
                }
            }
        });
        ticks = market.only(key -> key instanceof QuoteKey.Swap swap
                        && swap.floatTenor().equals(Term.OVERNIGHT)
                        && swap.term().equals(Term.ofMonths(12)))
                .wobble(STEP);
        strata = new StrataCaps(market, CurveInterpolators.STEP_UPPER);
        while (curves.size() < CURVE_STATES) {
            graph.accept(ticks.next());
            curves.add(strata.curves(BenchMarket.slices(graph)));
        }
        StrataCaps.requireSame(
                strata.difference(BenchMarket.slices(graph), strata.stripGrid(curves.get(CURVE_STATES - 1))));
    }

    @Benchmark
    public int ours(TimedPart part) {
        graph.accept(ticks.next());
        int published = graph.cycle(0, BenchMarket.DISCARD);
        part.add(System.nanoTime() - curvesDoneNs);
        return published;
    }

    @Benchmark
    public IborCapletFloorletVolatilities peer() {
        state = (state + 1) % CURVE_STATES;
        return strata.stripGrid(curves.get(state));
    }
}
