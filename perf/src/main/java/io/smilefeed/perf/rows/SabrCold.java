package io.smilefeed.perf.rows;

import com.opengamma.strata.collect.array.DoubleArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A swaption smile and its sensitivities from nothing. Both sides start from our closed-form guess, which we make inside
 * the timing and Strata is given. The smiles take turns.
 */
@State(Scope.Thread)
public class SabrCold {
    private StrataSmile[] smiles;
    private DoubleArray[] guesses;
    private int turn;

    @Setup
    public void setUp() {
        smiles = StrataSmile.all();
        guesses = new DoubleArray[smiles.length];
        for (int i = 0; i < smiles.length; i++) {
            StrataSmile smile = smiles[i];
            smile.ours.guess(0);
            guesses[i] = smile.parameters();
            smile.check(smile.fitCold(), smile.peer(guesses[i]));
        }
    }

    @Benchmark
    public boolean ours() {
        return next().fitCold();
    }

    @Benchmark
    public DoubleArray peer() {
        StrataSmile smile = next();
        return smile.peer(guesses[turn]);
    }

    private StrataSmile next() {
        turn = turn + 1 == smiles.length ? 0 : turn + 1;
        return smiles[turn];
    }
}
