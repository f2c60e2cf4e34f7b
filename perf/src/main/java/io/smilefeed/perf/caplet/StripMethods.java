package io.smilefeed.perf.caplet;

import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What a cap tick costs under each strip method, with its Jacobian. The quotes move in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class StripMethods {
    private static final double STEP = 0.5e-4;

    @Param({"piecewise-constant", "linear", "flat-interpolation", "smooth"})
    public String method = "";

    private Graph graph;
    private Wobble ticks;

    @Setup
    public void setUp() {
        BenchMarket market = BenchMarket.eur("caplet.method=" + method, "caplet.band=0.005");
        graph = market.graph(CurveModel.NAME, CapletModel.NAME);
        ticks = market.only(key -> key instanceof QuoteKey.CapVol).wobble(STEP);
    }

    @Benchmark
    public int capTick() {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }
}
