package io.smilefeed.perf.rows;

import io.smilefeed.perf.market.Wobble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The 5Y base correlations after a tranche quote moves. The quotes move in turn. */
@State(Scope.Thread)
public class TrancheTick {
    private static final double STEP = 1e-4;

    private FiveYearTranches tranches;
    private Wobble ticks;

    @Setup
    public void setUp() {
        tranches = new FiveYearTranches();
        ticks = tranches.market.only(FiveYearTranches::isSolvedTranche).wobble(STEP);
        tranches.agreeOn(ticks.next());
    }

    @Benchmark
    public int ours() {
        return tranches.ours(ticks.next());
    }

    @Benchmark
    public double[] peer() {
        return tranches.peer(ticks.next());
    }
}
