package io.smilefeed.perf.lane;

import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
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

/** One tick through the whole rates lane to JSON. The worst is the 1Y overnight swap, which moves nearly every slice. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class RatesLane {
    private static final double STEP = 1e-5;

    @Param({"cap", "swaption", "worst"})
    public String quote = "";

    /** 0 is the EUR market day; any other is the synthetic market with that many times the strikes and smiles. */
    @Param("0")
    public int scale;

    private final SliceEncoder encoder = SliceFormat.JSON.newEncoder();
    private long bytes;
    private final SliceSink encoding = (envelope, key, slice) -> {
        if (slice != null) {
            bytes += encoder.encode(envelope, slice).capacity();
        }
    };
    private Graph graph;
    private Wobble ticks;

    @Setup
    public void setUp() {
        BenchMarket market = scale == 0 ? BenchMarket.eur() : BenchMarket.synthetic("EUR", scale);
        graph = market.lane(Lane.RATES);
        ticks = market.only(key -> switch (quote) {
                    case "cap" -> key instanceof QuoteKey.CapVol;
                    case "swaption" -> key instanceof QuoteKey.SwaptionVol;
                    default ->
                        key instanceof QuoteKey.Swap swap
                                && swap.floatTenor().equals(Term.OVERNIGHT)
                                && swap.term().equals(Term.ofMonths(12));
                })
                .wobble(STEP);
    }

    @Benchmark
    public long tick() {
        graph.accept(ticks.next());
        graph.cycle(0, encoding);
        return bytes;
    }
}
