package io.smilefeed.perf.credit;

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

/** Whole cycles of a lane with every term quoted: smiles from 0 to 100% on the credit lane, and risk on the slow one. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CreditLane {
    private static final double STEP = 1e-5;

    @Param({"CREDIT", "SLOW"})
    public Lane lane = Lane.CREDIT;

    /** 0 is the usual credit day; a larger number is the synthetic market with that many times the names. */
    @Param("0")
    public int scale;

    private Graph graph;
    private Wobble tranches;
    private Wobble spreads;

    @Setup
    public void setUp() {
        BenchMarket market = (scale == 0 ? BenchMarket.credit() : BenchMarket.synthetic("USD", scale))
                .only(key -> !(key instanceof QuoteKey.CapVol || key instanceof QuoteKey.SwaptionVol));
        graph = market.lane(lane);
        tranches = market.only(key -> key instanceof QuoteKey.TrancheUpfront || key instanceof QuoteKey.TrancheSpread)
                .wobble(STEP);
        spreads = market.only(key -> key instanceof QuoteKey.CdsSpread).wobble(STEP);
    }

    @Benchmark
    public int trancheTick() {
        return cycle(tranches);
    }

    @Benchmark
    public int spreadTick() {
        return cycle(spreads);
    }

    private int cycle(Wobble ticks) {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }
}
