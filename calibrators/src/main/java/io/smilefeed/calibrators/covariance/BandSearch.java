package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.sdp.InteriorPoint;
import io.smilefeed.calibrators.sdp.Solution;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the narrowest band that admits a covariance matrix, by Newton's method: each step is the semidefinite programme
 * in which the limits are linear in the width. Its multipliers prove that no narrower band will do.
 */
final class BandSearch {
    private static final double BASIS_POINT = 1e-4;

    /** After a step of this size the error is its square over twice the vol, which is below 1e-6 bp. */
    private static final double LAST_STEP = 0.003 * BASIS_POINT;

    /** A width below this is the solver's 0: the quotes fit exactly. */
    private static final double NO_WIDTH = 1e-5 * BASIS_POINT;

    /** A quote binds if it has this much of the pull on the width. All the pulls add up to 1 in size. */
    private static final double LEAST_PULL = 1e-4;

    private static final int MAX_STEPS = 15;

    /** A note names this many of the quotes that bind. */
    private static final int MOST_NAMED = 8;

    private final InteriorPoint solver = InteriorPoint.toOptimum();
    private List<Reading> quotes = List.of();
    private double width;
    private double[] widthPerVol = {};
    private double[] weights = {};

    /** Searches from the last width. */
    void run(Snapshot snapshot, boolean widensSpreads) {
        quotes = snapshot.quotes;
        double guess = width;
        width = 0;
        widthPerVol = new double[quotes.size()];
        weights = new double[quotes.size()];
        if (quotes.stream().noneMatch(new Band(0, widensSpreads)::stretches)) {
            return;
        }
        for (int step = 0; step < MAX_STEPS; step++) {
            BandProgramme linear = BandProgramme.leastWidth(snapshot, new Band(guess, widensSpreads), BASIS_POINT);
            Solution solution = solver.solve(linear.programme);
            if (!solution.isSolved()) {
                break;
            }
            double found = solution.objective() * BASIS_POINT;
            if (Math.abs(found - guess) < LAST_STEP) {
                if (found >= NO_WIDTH) {
                    width = found;
                    widthPerVol = linear.multipliers(solution, limit -> limit.perVol() * BASIS_POINT);
                    double size = Arrays.stream(linear.multipliers(solution, limit -> -limit.side()))
                            .map(Math::abs)
                            .sum();
                    weights = linear.multipliers(solution, limit -> -1 / size);
                }
                return;
            }
            guess = found;
        }
        Reading highest = Collections.max(quotes, Comparator.comparingDouble(Reading::vol));
        Reading lowest = Collections.min(quotes, Comparator.comparingDouble(Reading::vol));
        throw new CalibrationException("The search for the narrowest band did not converge: check the highest quote, "
                + highest.key() + ", and the lowest, " + lowest.key() + ".");
    }

    double width() {
        return width;
    }

    /** The width's derivative to a quote's normal vol. */
    double widthPerVol(int quote) {
        return widthPerVol[quote];
    }

    /**
     * A quote's weight in the certificate. The weighted sum of the variances is at least 0 for every covariance matrix,
     * yet in a narrower band it would be below 0.
     */
    double weight(int quote) {
        return weights[quote];
    }

    boolean binds(int quote) {
        return Math.abs(widthPerVol[quote]) > LEAST_PULL;
    }

    /** The keys of the quotes that bind, those that pull hardest first. */
    String bindingKeys() {
        List<String> keys = IntStream.range(0, quotes.size())
                .filter(this::binds)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(widthPerVol[k])))
                .map(k -> quotes.get(k).key())
                .toList();
        String named = String.join(", ", keys.subList(0, Math.min(keys.size(), MOST_NAMED)));
        return keys.size() > MOST_NAMED ? named + " and " + (keys.size() - MOST_NAMED) + " more" : named;
    }
}
