package io.smilefeed.calibrators.copula;

import io.smilefeed.calibrators.simd.Kernels;

/**
 * The inner loops of the recursion. An array holds rows of {@link #LANES} numbers, one for each value of the common
 * factor. Row ranges include both ends.
 */
interface CopulaKernel {
    /** Fixed, so that sums run in one order on every processor. */
    int LANES = 8;

    CopulaKernel CHOSEN = Kernels.choose(CopulaKernel.class, "VectorCopulaKernel", ScalarCopulaKernel::new);

    /** Added to every probability, so that none sinks to a subnormal number, which many processors are slow on. */
    double FLOOR = 1e-200;

    /** Φ(−a) = Q(a)¹⁶ / 2 to 1.4e-10 for a from 0 to here, where it is 6e-16. Q is a minimax fit with Q(0) = 1. */
    double TAIL_END = 8;

    double Q1 = -0.049867783916988935;
    double Q2 = -0.018650993907953686;
    double Q3 = -0.0012993826538322457;
    double Q4 = 0.000584934537026761;
    double Q5 = 2.153752485908195e-05;
    double Q6 = -2.1204230100431282e-05;
    double Q7 = 4.330930468476843e-06;
    double Q8 = -6.403327280432592e-07;
    double Q9 = 6.640096998641506e-08;
    double Q10 = -4.020092590700786e-09;
    double Q11 = 1.043649661181962e-10;

    /** out[name] = Φ(thresholds[name] × scale + shifts). */
    void probabilities(double[] thresholds, int names, double scale, double[] shifts, double[] out);

    /** rows[k] = Σ P(j of four names default) rows[k − j], for four names that each lose one step. */
    void addFour(double[] rows, int low, int high, double[] probabilities, int name);

    /** rows[k] = (1 − p) rows[k] + p ((1 − spill) rows[k − steps] + spill rows[k − steps − 1]). */
    void addOne(double[] rows, int low, int high, double[] probabilities, int name, int steps, double spill);

    /** sums[k] += weights × rows[k]. */
    void accumulate(double[] rows, int low, int high, double[] weights, double[] sums);

    /** The transpose of {@link #addOne}: drops[k] is what the name's default takes off payoff[k], which loses p of it. */
    void pullBack(
            double[] payoff,
            int low,
            int high,
            double[] probabilities,
            int name,
            int steps,
            double spill,
            double[] drops);

    /** out = Σ left[leftRow + k] × right[rightRow + k], for k below count. */
    void dot(double[] left, int leftRow, double[] right, int rightRow, int count, double[] out);
}
