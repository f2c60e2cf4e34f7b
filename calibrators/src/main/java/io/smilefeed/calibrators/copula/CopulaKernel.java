package io.smilefeed.calibrators.copula;

import io.smilefeed.calibrators.simd.Kernels;

/**
 * The inner loops of the recursion. An array holds rows of {@link #LANES} numbers, one for each value of the common
 * factor. Row ranges include both ends.
 */
interface CopulaKernel {
    /** Fixed, so that sums run in one order on every processor. */
    int LANES = 8;

    /** Names with equal losses join the law this many at a time, so that a row is read once for them all. */
    int GROUP = 8;

    CopulaKernel CHOSEN = Kernels.choose(CopulaKernel.class, "VectorCopulaKernel", ScalarCopulaKernel::new);

    /** Added to every probability, so that none sinks to a subnormal number, which many processors are slow on. */
    double FLOOR = 1e-200;

    /** Φ(−a) = Q(a)¹⁶ to 1.4e-10 for a from 0 to here, where it is 6e-16. Q is a minimax fit that is exact at 0. */
    double TAIL_END = 8;

    double Q0 = 0.9576032806985737;
    double Q1 = -0.04775355348007618;
    double Q2 = -0.01786025295454556;
    double Q3 = -0.0012442930921925776;
    double Q4 = 0.0005601352316507277;
    double Q5 = 2.062440446318396e-05;
    double Q6 = -2.0305240308860443e-05;
    double Q7 = 4.147313225090835e-06;
    double Q8 = -6.131847211128926e-07;
    double Q9 = 6.358578670055859e-08;
    double Q10 = -3.849653853567102e-09;
    double Q11 = 9.994023394478017e-11;

    /** out[name] = Φ(thresholds[name] × scale + shifts), for the names from one up to, but not with, another. */
    void probabilities(double[] thresholds, int from, int to, double scale, double[] shifts, double[] out);

    /** group[j] = P(j of these names default), for j up to {@link #GROUP}, which is the most names that it takes. */
    void countDefaults(double[] probabilities, int from, int to, double[] group);

    /** rows[k] = Σ group[j] rows[k − j]. Rows out of the range count as zero, and {@link #GROUP} more are written. */
    void addGroup(double[] rows, int low, int high, double[] group);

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
