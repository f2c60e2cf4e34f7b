package io.smilefeed.perf.rows;

import com.opengamma.strata.pricer.rate.RatesProvider;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The ESTR and 6M Euribor curves, with their Jacobians, after one quote moves. The quotes move in turn. */
@State(Scope.Thread)
public class CurveTick {
    private static final double STEP = 1e-4;
    private static final double ZERO_RATE_TOLERANCE = 0.05e-4;

    private Graph graph;
    private Wobble ticks;
    private StrataCurves strata;

    @Setup
    public void setUp() {
        BenchMarket market = twoCurves(BenchMarket.eur());
        graph = market.graph(CurveModel.NAME);
        ticks = market.wobble(STEP);
        strata = new StrataCurves(market, graph);
        Tick tick = ticks.next();
        graph.accept(tick);
        RatesProvider peer = strata.calibrate(tick);
        for (Slice curve : BenchMarket.slices(graph).values()) {
            for (int row = 0; curve.surface().startsWith("curve/") && row < curve.rows(); row++) {
                double time = curve.column("time").number(row);
                double error = Math.log(curve.column("discountFactor").number(row)
                                / StrataCurves.discount(peer, curve.surface(), time))
                        / time;
                if (!(Math.abs(error) < ZERO_RATE_TOLERANCE)) {
                    throw new IllegalStateException(
                            curve.key() + " is " + error + " from Strata's zero rate at " + time);
                }
            }
        }
    }

    @Benchmark
    public int ours() {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }

    @Benchmark
    public RatesProvider peer() {
        return strata.calibrate(ticks.next());
    }

    /** The quotes that those two curves use, with each 3M swap and its basis added up to a 6M swap. */
    private static BenchMarket twoCurves(BenchMarket day) {
        Graph whole = day.graph(CurveModel.NAME);
        Map<String, Tick> quotes = new LinkedHashMap<>();
        for (String curve : List.of(StrataCurves.ESTR, StrataCurves.EURIBOR)) {
            for (Quote<?> quote : whole.find(curve, Curve.class).orElseThrow().quotes()) {
                Term term = quote.key() instanceof QuoteKey.Basis basis
                        ? basis.term()
                        : quote.key() instanceof QuoteKey.Swap swap
                                        && swap.floatTenor().months() == 3
                                ? swap.term()
                                : null;
                if (term == null) {
                    quotes.put(quote.name(), new Tick().set(quote.key(), quote.value()));
                } else {
                    QuoteKey key = QuoteKeys.parse("IR_SWAP/RATE/EUR/2D/6M/" + term);
                    quotes.merge(
                            key.text(),
                            new Tick().set(key, quote.value()),
                            (a, b) -> a.set(key, a.value() + b.value()));
                }
            }
        }
        return new BenchMarket(day.source(), day.market(), day.asOf(), List.copyOf(quotes.values()));
    }
}
