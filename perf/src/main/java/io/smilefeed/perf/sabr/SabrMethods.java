package io.smilefeed.perf.sabr;

import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Lane;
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

/** The rates lane's whole cycle for each kind of tick on the EUR day, up to encoding. The quotes move in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class SabrMethods {
    private static final double STEP = 0.5e-4;

    @Param({
        "sabr.beta=0",
        "sabr.atm=free",
        "sabr.weights=vega",
        "sabr.beta=0.5",
        "sabr.beta=fit",
        "sabr.liquidCaps=0.02"
    })
    public String method = "";

    private Graph graph;
    private Wobble swaptions;
    private Wobble caps;
    private Wobble swaps;

    @Setup
    public void setUp() {
        BenchMarket market = BenchMarket.eur(method);
        graph = market.lane(Lane.RATES);
        swaptions = market.only(key -> key instanceof QuoteKey.SwaptionVol).wobble(STEP);
        caps = market.only(key -> key instanceof QuoteKey.CapVol).wobble(STEP);
        swaps = market.only(key -> key instanceof QuoteKey.Swap).wobble(STEP);
    }

    @Benchmark
    public int swaptionTick() {
        return cycle(swaptions);
    }

    @Benchmark
    public int capTick() {
        return cycle(caps);
    }

    @Benchmark
    public int curveTick() {
        return cycle(swaps);
    }

    private int cycle(Wobble ticks) {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }
}
