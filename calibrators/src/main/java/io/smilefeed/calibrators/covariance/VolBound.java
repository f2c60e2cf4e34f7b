package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.sdp.InteriorPoint;
import io.smilefeed.calibrators.sdp.Solution;
import java.util.Arrays;

/**
 * The lowest or the highest normal vol of one swaption over all covariance matrices within the band. The multipliers are
 * the portfolio of quoted swaptions whose variance bounds this one's, whatever the matrix.
 */
final class VolBound {
    /** If the ceiling on the trace holds up this share of a variance, it is the ceiling that bounds it and not the quotes. */
    private static final double CEILING_SHARE = 1e-3;

    /** A variance below this many units is the solver's 0. */
    private static final double NO_VARIANCE = 1e-7;

    private final Basket target;
    private final int side;
    private final InteriorPoint solver = InteriorPoint.toOptimum();
    private double vol;
    private double[] weights = {};

    /** The side is −1 for the lowest vol and 1 for the highest. */
    VolBound(Basket target, int side) {
        this.target = target;
        this.side = side;
    }

    /** Says whether the solver converged. */
    boolean solve(Snapshot snapshot, Band band) {
        BandProgramme posed = new BandProgramme(snapshot, band);
        int ceiling = posed.addCeiling();
        snapshot.variance(target).addTo(posed.programme.costs(), -side);
        Solution solution = solver.solve(posed.programme);
        double variance = -side * solution.objective();
        weights = new double[snapshot.quotes.size()];
        if (!solution.isSolved() || (side > 0 && -solution.multiplier(ceiling) > CEILING_SHARE * variance)) {
            vol = Double.NaN;
            Arrays.fill(weights, Double.NaN);
        } else if (variance < NO_VARIANCE) {
            vol = 0;
        } else {
            VarianceMap map = snapshot.forwards.map(target, snapshot.unit);
            vol = map.normalVol(variance);
            weights = posed.multipliers(solution, limit -> -side * limit.perVol() / map.slope(vol));
        }
        return solution.isSolved();
    }

    /** NaN if the quotes set no bound. */
    double vol() {
        return vol;
    }

    /** The bound's derivative to a quote's normal vol, with the band held. */
    double weight(int quote) {
        return weights[quote];
    }
}
