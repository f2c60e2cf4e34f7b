package io.smilefeed.perf.models;

import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Each model with its default settings on the whole USD market, sensitivities included. For the covariance that is the
 * band search and the smooth fit on every instrument to 20 years, of which the shared day has 110.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TermStructureModels {
    private static final double STEP = 0.5e-4;

    @Param({"covariance", "hull-white", "g2", "nelson-siegel", "svensson", "vasicek", "cir"})
    public String model = "";

    private Graph graph;
    private Wobble ticks;

    @Setup
    public void setUp() {
        BenchMarket market = BenchMarket.usd().only(key -> !(key instanceof QuoteKey.SwaptionVol vol && vol.smile()));
        graph = market.graph(CurveModel.NAME, SwaptionSabrModel.NAME, model);
        Map<String, Slice> slices = BenchMarket.slices(graph);
        Slice fit = Objects.requireNonNull(slices.get(model + "/USD-SOFR/fit"));
        if (fit.status() == Status.FAILED) {
            throw new IllegalStateException(fit.key() + " failed: " + fit.notes());
        }
        // A swaption model takes the quotes of its sensitivities, and a parametric curve those of its curve's.
        List<String> read = slices.values().stream()
                .filter(slice -> slice.surface()
                        .startsWith(
                                "sensitivity/" + (fit.findColumn("instrument").isPresent() ? model : "curve") + "/"))
                .flatMap(slice -> slice.column("quote").texts().stream())
                .toList();
        ticks = market.only(key -> read.contains(key.text())).wobble(STEP);
    }

    /** From nothing, with the curve and the ATM points that it is built on. */
    @Benchmark
    public int cold() {
        graph.startCold();
        return tick();
    }

    /** From the last solution, after one of its quotes moves. */
    @Benchmark
    public int tick() {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }
}
