package io.smilefeed.calibrators.sdp;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Where the solver stopped, and what that point proves. */
public final class Solution {
    /** What the point proves. */
    public enum Outcome {
        /** It is optimal, to within the duality gap. */
        SOLVED,
        /** No X meets the rows. The multipliers prove it: bᵀy > 0, yet Σ y A ⪯ 0. */
        INFEASIBLE,
        /** The objective falls without end along X. */
        UNBOUNDED,
        /** Nothing: the iterations or the digits ran out. */
        STALLED
    }

    final DMatrixRMaj[] blocks;
    final DMatrixRMaj[] dualBlocks;
    final double[] scalars;
    final double[] multipliers;
    private final Outcome outcome;
    private final double objective;
    private final double gap;
    private final int iterations;

    Solution(Programme programme, Iterate point, Outcome outcome, double objective, double gap, int iterations) {
        this.outcome = outcome;
        this.objective = objective;
        this.gap = gap;
        this.iterations = iterations;
        blocks = point.blocks.stream().map(MatrixCone::x).toArray(DMatrixRMaj[]::new);
        scalars = point.scalars.x.clone();
        multipliers = point.y.clone();
        dualBlocks = programme.dualSlack(blocks, multipliers);
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean isSolved() {
        return outcome == Outcome.SOLVED;
    }

    /** The blocks of X. Read them, and do not write them. */
    public DMatrixRMaj[] blocks() {
        return blocks;
    }

    /** A row's multiplier y, which is the derivative of the optimal value to its bound. */
    public double multiplier(int row) {
        return multipliers[row];
    }

    public double objective() {
        return objective;
    }

    /** The distance between the primal and dual objectives, over 1 plus their sizes. */
    public double dualityGap() {
        return gap;
    }

    public int iterations() {
        return iterations;
    }

    /** Whether another programme has the same unknowns and as many rows, and so can start from here. */
    boolean canStart(Programme programme) {
        DMatrixRMaj[] costs = programme.costs();
        return isSolved()
                && multipliers.length == programme.rowCount()
                && scalars.length == programme.scalars.size()
                && blocks.length == costs.length
                && IntStream.range(0, costs.length).allMatch(b -> blocks[b].numRows == costs[b].numRows);
    }
}
