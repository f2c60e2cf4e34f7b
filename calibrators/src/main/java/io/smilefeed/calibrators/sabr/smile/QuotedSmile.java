package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.sabr.SabrFormula;
import java.util.Arrays;

/** The vols that one smile is fitted to. Its owner refills it in place. */
public final class QuotedSmile {
    /** Fewer quotes than this leave no check on three parameters. */
    public static final int LEAST_TO_FIT = 4;

    /** Far strikes keep this share of the ATM weight, since at a short expiry too few would have any vega. */
    private static final double LEAST_VEGA_WEIGHT = 1e-3;

    /** No smile bends this much from one strike to the next, and a slipped decimal point bends it more. */
    private static final double OUTLIER_RATIO = 4;

    public enum Weights {
        EQUAL,
        VEGA,
        BID_ASK
    }

    public final SabrFormula formula;
    public final double time;

    /** Strike less forward. */
    public final double[] offsets;

    public final double[] vols;
    final double[] weights;
    final double[] weightByVol;
    final double[] weightByForward;
    final double[] weightByStrike;

    /** Where each quote stands among those of the owner. */
    public final int[] sources;

    /** With the shift. */
    public double forward;

    public int count;

    /** The quote that is matched exactly, or -1. */
    public int exact;

    private final double[] spreads;

    public QuotedSmile(SabrFormula formula, double time, int capacity) {
        this.formula = formula;
        this.time = time;

        offsets = new double[capacity];
        vols = new double[capacity];
        weights = new double[capacity];
        weightByVol = new double[capacity];
        weightByForward = new double[capacity];
        weightByStrike = new double[capacity];
        sources = new int[capacity];
        spreads = new double[capacity];
    }

    public void clear(double shiftedForward) {
        forward = shiftedForward;
        count = 0;
        exact = -1;
    }

    /** Adds a quote, whose bid-ask spread is NaN if it has none. */
    public void add(int source, double offset, double vol, double spread) {
        sources[count] = source;
        offsets[count] = offset;
        vols[count] = vol;
        spreads[count++] = spread;
    }

    /** Sets the weights of the squared errors, of which the largest is about 1. */
    public void weigh(Weights rule) {
        switch (rule) {
            case EQUAL -> Arrays.fill(weights, 1);
            case VEGA -> weighByVega();
            case BID_ASK -> weighBySpread();
        }
    }

    /** The quote whose strike is nearest the forward. */
    public int nearest() {
        int nearest = 0;
        for (int k = 1; k < count; k++) {
            nearest = Math.abs(offsets[k]) < Math.abs(offsets[nearest]) ? k : nearest;
        }
        return nearest;
    }

    /** Whether an RMS error is above this share of the mean vol. */
    public boolean isMissedBy(double rms, double maxError) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += vols[k];
        }
        return rms * count > maxError * sum;
    }

    /** The quote that a smile misses most. */
    public int worstMiss(Smile smile) {
        int worst = 0;
        double largest = 0;
        for (int k = 0; k < count; k++) {
            double vol = smile.vol(offsets[k]);
            double miss = Math.abs((vol > 0 ? vol : 0) - vols[k]);
            worst = miss > largest ? k : worst;
            largest = Math.max(miss, largest);
        }
        return worst;
    }

    /** The first quote that is far above, or far below, both of the two that stand nearest to it in the smile, or -1. */
    public int outlier() {
        for (int k = 0; count > 2 && k < count; k++) {
            double one = vols[k > 0 ? k - 1 : 2];
            double other = vols[k < count - 1 ? k + 1 : k - 2];
            if ((vols[k] >= OUTLIER_RATIO * one && vols[k] >= OUTLIER_RATIO * other)
                    || (vols[k] * OUTLIER_RATIO <= one && vols[k] * OUTLIER_RATIO <= other)) {
                return k;
            }
        }
        return -1;
    }

    /** A small vol of this smile's type: a basis point, or what one is worth as a Black vol at a rate of 2%. */
    double unit() {
        return formula == SabrFormula.LOGNORMAL ? 5e-3 : 1e-4;
    }

    /** Vega is proportional to exp(-d^2 / 2), at the quote's own vol. */
    private void weighByVega() {
        double rootTime = Math.sqrt(time);
        boolean black = formula == SabrFormula.LOGNORMAL;
        for (int k = 0; k < count; k++) {
            double deviation = vols[k] * rootTime;
            double strike = forward + offsets[k];
            double moneyness = (black ? Math.log(forward / strike) : -offsets[k]) / deviation;
            double drift = black ? deviation / 2 : 0;
            double d = moneyness + drift;
            double vega = Math.exp(-d * d / 2);

            weights[k] = LEAST_VEGA_WEIGHT + vega;
            weightByVol[k] = -vega * d * (drift - moneyness) / vols[k];
            weightByForward[k] = -vega * d / (black ? forward * deviation : deviation);
            weightByStrike[k] = vega * d / (black ? strike * deviation : deviation);
        }
    }

    /** One over the spread squared. A quote with no spread counts as the widest, and a locked one as the tightest. */
    private void weighBySpread() {
        double tightest = Double.POSITIVE_INFINITY;
        double widest = 0;
        for (int k = 0; k < count; k++) {
            if (spreads[k] > 0) {
                tightest = Math.min(tightest, spreads[k]);
                widest = Math.max(widest, spreads[k]);
            }
        }
        for (int k = 0; k < count; k++) {
            double ratio = widest == 0 || spreads[k] <= 0 ? 1 : tightest / (spreads[k] > 0 ? spreads[k] : widest);
            weights[k] = ratio * ratio;
        }
    }
}
