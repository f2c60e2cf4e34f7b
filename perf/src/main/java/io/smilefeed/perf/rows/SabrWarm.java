package io.smilefeed.perf.rows;

import com.opengamma.strata.collect.array.DoubleArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A swaption smile and its sensitivities after one quote moves, each side from its last fit. The smiles take turns. */
@State(Scope.Thread)
public class SabrWarm {
    private StrataSmile[] smiles;
    private DoubleArray[] last;
    private int turn;

    @Setup
    public void setUp() {
        smiles = StrataSmile.all();
        last = new DoubleArray[smiles.length];
        for (int i = 0; i < smiles.length; i++) {
            StrataSmile smile = smiles[i];
            smile.fitCold();
            DoubleArray start = smile.parameters();
            smile.tick();
            last[i] = smile.peer(start);
            smile.check(smile.ours.refit(), last[i]);
        }
    }

    @Benchmark
    public boolean ours() {
        return tick().ours.refit();
    }

    @Benchmark
    public DoubleArray peer() {
        StrataSmile smile = tick();
        last[turn] = smile.peer(last[turn]);
        return last[turn];
    }

    private StrataSmile tick() {
        turn = turn + 1 == smiles.length ? 0 : turn + 1;
        smiles[turn].tick();
        return smiles[turn];
    }
}
