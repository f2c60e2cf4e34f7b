package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.hazard.CdsQuote;
import io.smilefeed.core.Status;
import io.smilefeed.core.math.RisingRoot;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Scales all the names' hazard rates by one factor per period between index terms, so that the pool reprices each
 * index quote. Past the last quote its factor goes on.
 */
final class IndexScaling {
    private static final double HIGHEST_FACTOR = 1e4;
    private static final double TOLERANCE = 1e-15;

    /** The names' own cumulative hazards, by date and name: the input. */
    final double[][] unscaled;

    final double[][] survivals;

    /** By date: the expected loss, and the notional of the names that are expected to have defaulted. */
    final double[] losses;

    final double[] defaulted;

    /** The factor of the period that ends at each date. */
    final double[] factors;

    /** The contract whose factor each date has, or -1 if none is matched. */
    final int[] contractOfDate;

    final List<CdsQuote> contracts;
    final int[] maturities;
    final boolean[] matched;

    private final CouponDates dates;
    private final double[] weights;
    private final double[] lossesGivenDefault;
    private final double[] lossSlopes;
    private final double[] defaultedSlopes;
    private final double[] nearest;
    private final boolean[] tooLow;
    private final RisingRoot root = new RisingRoot(TOLERANCE);

    /** Reads the two arrays, of each name's notional and loss on default, whenever it solves. */
    IndexScaling(List<CdsQuote> contracts, CouponDates dates, double[] weights, double[] lossesGivenDefault) {
        this.contracts = contracts;
        this.dates = dates;
        this.weights = weights;
        this.lossesGivenDefault = lossesGivenDefault;
        maturities = contracts.stream()
                .mapToInt(contract -> dates.maturity(contract.term()))
                .toArray();
        matched = new boolean[maturities.length];
        nearest = new double[maturities.length];
        tooLow = new boolean[maturities.length];
        unscaled = new double[dates.size()][weights.length];
        survivals = new double[dates.size()][weights.length];
        Arrays.fill(survivals[0], 1);
        losses = new double[dates.size()];
        defaulted = new double[dates.size()];
        factors = new double[dates.size()];
        contractOfDate = new int[dates.size()];
        lossSlopes = new double[dates.size()];
        defaultedSlopes = new double[dates.size()];
    }

    /** Solves from nothing, so that a period whose inputs stand keeps its bits. Says whether any quote is matched. */
    boolean solve(double notional) {
        int from = 0;
        int lastMatched = -1;
        double factor = 1;
        for (int k = 0; k < maturities.length; k++) {
            int to = maturities[k];
            double coupon = contracts.get(k).coupon();
            double upfront = contracts.get(k).upfront() * notional;
            Arrays.fill(lossSlopes, 0);
            Arrays.fill(defaultedSlopes, 0);
            root.start(0, HIGHEST_FACTOR, factor);
            do {
                scale(from, to, root.x(), k);
            } while (root.step(
                    dates.protection(losses, to) - coupon * annuity(to, notional) - upfront,
                    dates.protection(lossSlopes, to) + coupon * dates.annuity(defaultedSlopes, to)));
            matched[k] = root.found();
            if (matched[k]) {
                from = to;
                lastMatched = k;
                factor = root.x();
            } else {
                tooLow[k] = root.isBelowRange();
                nearest[k] = contracts
                        .get(k)
                        .implied(dates.protection(losses, to) / notional, annuity(to, notional) / notional);
            }
        }
        scale(from, dates.size() - 1, factor, lastMatched);
        return lastMatched >= 0;
    }

    /** The index's annuity up to a date. */
    double annuity(int last, double notional) {
        return notional * dates.risklessAnnuity(last) - dates.annuity(defaulted, last);
    }

    /** The factors' mean over the time to a date. */
    double meanFactor(int last) {
        double sum = 0;
        for (int date = 1; date <= last; date++) {
            sum += factors[date] * (dates.times[date] - dates.times[date - 1]);
        }
        return sum / dates.times[last];
    }

    /** Whether a matched quote matures on or after a date. */
    boolean reaches(int date) {
        return contractOfDate[date] >= 0 && maturities[contractOfDate[date]] >= date;
    }

    /** Notes each quote left out whose period starts before a date. */
    void explain(SliceBuffer notes, int last) {
        int before = -1;
        for (int k = 0; k < maturities.length && (before < 0 || maturities[before] < last); k++) {
            if (matched[k]) {
                before = k;
            } else {
                contracts
                        .get(k)
                        .explainMiss(
                                notes.note(Status.PARTIAL),
                                before < 0 ? null : contracts.get(before),
                                tooLow[k],
                                nearest[k]);
            }
        }
    }

    private void scale(int from, int to, double factor, int contract) {
        for (int date = from + 1; date <= to; date++) {
            double loss = 0;
            double gone = 0;
            double lossSlope = 0;
            double goneSlope = 0;
            for (int name = 0; name < weights.length; name++) {
                double hazard = unscaled[date][name] - unscaled[from][name];
                double survival = survivals[from][name] * Math.exp(-factor * hazard);
                survivals[date][name] = survival;
                loss += lossesGivenDefault[name] * (1 - survival);
                gone += weights[name] * (1 - survival);
                lossSlope += lossesGivenDefault[name] * hazard * survival;
                goneSlope += weights[name] * hazard * survival;
            }
            losses[date] = loss;
            defaulted[date] = gone;
            lossSlopes[date] = lossSlope;
            defaultedSlopes[date] = goneSlope;
            factors[date] = factor;
            contractOfDate[date] = contract;
        }
    }
}
