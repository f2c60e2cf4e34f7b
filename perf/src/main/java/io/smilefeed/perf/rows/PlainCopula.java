package io.smilefeed.perf.rows;

import io.smilefeed.core.credit.SurvivalCurve;
import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The peer of the tranche rows: base correlations as a textbook finds them, with a scalar recursion inside a cold
 * Brent search. It is no straw man: it stops at the detachment, and uses the fewest factor points that are accurate.
 * All names have the same weight and recovery.
 */
final class PlainCopula {
    private static final double WIDEST_FACTOR = 6;
    private static final double CORRELATION_TOLERANCE = 1e-6;
    private static final double HIGHEST_CORRELATION = 0.999;
    private static final double HIGHEST_SCALE = 20;
    private static final int MAX_EVALUATIONS = 100;

    /** A quote on the index, from 0 to 1, or on a tranche. */
    record Contract(int lastDate, double attachment, double detachment, double coupon, double upfront) {}

    private final double[] times;
    private final double[] midDiscounts;
    private final double[] premiums;
    private final double recovery;
    private final int names;
    private final double[][] hazards;
    private final double[][] thresholds;
    private double protection;
    private double annuity;

    /** Each array has an entry per coupon date, after one for today. A premium is a discounted accrual. */
    PlainCopula(double[] times, double[] midDiscounts, double[] premiums, int names, double recovery) {
        this.times = times;
        this.midDiscounts = midDiscounts;
        this.premiums = premiums;
        this.names = names;
        this.recovery = recovery;
        hazards = new double[times.length][names];
        thresholds = new double[times.length][names];
    }

    void setCurve(int name, SurvivalCurve curve) {
        for (int date = 1; date < times.length; date++) {
            hazards[date][name] = Math.log(curve.survival(times[date - 1]) / curve.survival(times[date]));
        }
    }

    /** Scales the hazard rates, period by period, to the index's spreads. */
    void scaleTo(List<Contract> index) {
        double[] scales = new double[times.length];
        int from = 1;
        for (Contract contract : index) {
            int first = from;
            double scale = new BrentSolver(1e-12)
                    .solve(
                            MAX_EVALUATIONS,
                            trial -> {
                                Arrays.fill(scales, first, scales.length, trial);
                                return indexValue(contract, scales);
                            },
                            0,
                            HIGHEST_SCALE,
                            1);
            Arrays.fill(scales, first, scales.length, scale);
            from = contract.lastDate + 1;
        }
        for (int name = 0; name < names; name++) {
            double hazard = 0;
            for (int date = 1; date < times.length; date++) {
                hazard += scales[date] * hazards[date][name];
                thresholds[date][name] = Normal.inverseCdf(-Math.expm1(-hazard));
            }
        }
    }

    /** The base correlation at the detachment of each tranche of a stack. */
    double[] bootstrap(List<Contract> stack, int factorPoints) {
        double[] correlations = new double[stack.size()];
        protection = 0;
        annuity = 0;
        for (int j = 0; j < correlations.length; j++) {
            Contract tranche = stack.get(j);
            double below =
                    protection - tranche.coupon * annuity + tranche.upfront * (tranche.detachment - tranche.attachment);
            correlations[j] = new BrentSolver(CORRELATION_TOLERANCE)
                    .solve(
                            MAX_EVALUATIONS,
                            correlation -> {
                                priceBase(tranche, correlation, factorPoints);
                                return protection - tranche.coupon * annuity - below;
                            },
                            0,
                            HIGHEST_CORRELATION);
        }
        return correlations;
    }

    private double indexValue(Contract index, double[] scales) {
        double[] cumulative = new double[names];
        double value = 0;
        double before = 0;
        for (int date = 1; date <= index.lastDate; date++) {
            double defaulted = 0;
            for (int name = 0; name < names; name++) {
                cumulative[name] += scales[date] * hazards[date][name];
                defaulted += (1 - Math.exp(-cumulative[name])) / names;
            }
            value += midDiscounts[date] * (1 - recovery) * (defaulted - before)
                    - index.coupon * premiums[date] * (1 - (before + defaulted) / 2);
            before = defaulted;
        }
        return value;
    }

    private void priceBase(Contract tranche, double correlation, int factorPoints) {
        protection = 0;
        annuity = 0;
        double before = 0;
        for (int date = 1; date <= tranche.lastDate; date++) {
            double loss = expectedLoss(thresholds[date], tranche.detachment, correlation, factorPoints);
            protection += midDiscounts[date] * (loss - before);
            annuity += premiums[date] * (tranche.detachment - (before + loss) / 2);
            before = loss;
        }
    }

    private double expectedLoss(double[] dateThresholds, double detachment, double correlation, int factorPoints) {
        double unit = (1 - recovery) / names;
        double[] law = new double[(int) (detachment / unit) + 1];
        double step = 2 * WIDEST_FACTOR / factorPoints;
        double loading = Math.sqrt(correlation);
        double scale = 1 / Math.sqrt(1 - correlation);
        double loss = 0;
        for (int point = 0; point < factorPoints; point++) {
            double factor = (point + 0.5) * step - WIDEST_FACTOR;
            Arrays.fill(law, 0);
            law[0] = 1;
            for (int name = 0; name < names; name++) {
                double p = Normal.cdf((dateThresholds[name] - loading * factor) * scale);
                for (int k = Math.min(name + 1, law.length - 1); k > 0; k--) {
                    law[k] = law[k] * (1 - p) + law[k - 1] * p;
                }
                law[0] *= 1 - p;
            }
            double kept = 0;
            for (int k = 0; k < law.length; k++) {
                kept += law[k] * (detachment - k * unit);
            }
            loss += step * Normal.pdf(factor) * (detachment - kept);
        }
        return loss;
    }
}
