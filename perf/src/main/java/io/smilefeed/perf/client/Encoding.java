package io.smilefeed.perf.client;

import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.client.codec.SliceEncoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import io.smilefeed.core.slice.SliceSink;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Encodes what one curve tick publishes on the rates lane, without the calibration. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Encoding {
    private static final double STEP = 1e-4;

    @Param({"JSON", "SBE"})
    public SliceFormat format = SliceFormat.JSON;

    private final Envelope envelope = new Envelope();
    private final List<SliceBuffer> changed = new ArrayList<>();
    private final SliceSink collector = (cycle, key, slice) -> {
        if (slice != null) {
            changed.add(slice);
        }
    };
    private Graph graph;
    private Wobble ticks;
    private SliceEncoder encoder;

    @Setup
    public void setUp() {
        BenchMarket market = BenchMarket.eur();
        graph = market.lane(Lane.RATES);
        ticks = market.only(key ->
                        key instanceof QuoteKey.Swap swap && swap.floatTenor().equals(Term.OVERNIGHT))
                .wobble(STEP);
        encoder = format.newEncoder();
        envelope.set("EUR", market.asOf(), Lane.RATES, Channel.SURFACES, 1, 0);
    }

    /** A cycle takes hundreds of microseconds, so JMH's cost of a set-up per call does not show. */
    @Setup(Level.Invocation)
    public void tick() {
        changed.clear();
        graph.accept(ticks.next());
        graph.cycle(0, collector);
    }

    @Benchmark
    public long curveTick() {
        long bytes = 0;
        for (int i = 0; i < changed.size(); i++) {
            bytes += encoder.encode(envelope, changed.get(i)).capacity();
        }
        return bytes;
    }
}
