package io.smilefeed.calibrators.copula;

import java.util.Arrays;

/** The scalar twin of the vector kernels: the same operations in the same order. */
final class ScalarCopulaKernel implements CopulaKernel {
    @Override
    public void probabilities(double[] thresholds, int names, double scale, double[] shifts, double[] out) {
        for (int name = 0; name < names; name++) {
            for (int lane = 0; lane < LANES; lane++) {
                out[name * LANES + lane] = cdf(shifts[lane] + thresholds[name] * scale);
            }
        }
    }

    @Override
    public void addFour(double[] rows, int low, int high, double[] probabilities, int name) {
        for (int lane = 0; lane < LANES; lane++) {
            double p0 = probabilities[name * LANES + lane];
            double p1 = probabilities[(name + 1) * LANES + lane];
            double p2 = probabilities[(name + 2) * LANES + lane];
            double p3 = probabilities[(name + 3) * LANES + lane];
            double a0 = (1 - p0) * (1 - p1);
            double b0 = (1 - p2) * (1 - p3);
            double a2 = p0 * p1;
            double b2 = p2 * p3;
            double a1 = p0 + p1 - (a2 + a2);
            double b1 = p2 + p3 - (b2 + b2);
            double c0 = a0 * b0;
            double c1 = Math.fma(a0, b1, a1 * b0);
            double c2 = Math.fma(a0, b2, Math.fma(a1, b1, a2 * b0));
            double c3 = Math.fma(a1, b2, a2 * b1);
            double c4 = a2 * b2;
            double next1 = FLOOR;
            double next2 = FLOOR;
            double next3 = FLOOR;
            double next4 = FLOOR;
            for (int at = low * LANES + lane; at < (high + 1) * LANES; at += LANES) {
                double row = rows[at];
                rows[at] = Math.fma(row, c0, next1);
                next1 = Math.fma(row, c1, next2);
                next2 = Math.fma(row, c2, next3);
                next3 = Math.fma(row, c3, next4);
                next4 = Math.fma(row, c4, FLOOR);
            }
        }
    }

    @Override
    public void addOne(double[] rows, int low, int high, double[] probabilities, int name, int steps, double spill) {
        int back = steps * LANES;
        for (int at = (high + 1) * LANES - 1; at >= low * LANES; at--) {
            double p = probabilities[name * LANES + at % LANES];
            double far = p * spill;
            rows[at] = Math.fma(
                    rows[at], 1 - p, Math.fma(rows[at - back], p - far, Math.fma(rows[at - back - LANES], far, FLOOR)));
        }
    }

    @Override
    public void accumulate(double[] rows, int low, int high, double[] weights, double[] sums) {
        for (int at = low * LANES; at < (high + 1) * LANES; at++) {
            sums[at] = Math.fma(rows[at], weights[at % LANES], sums[at]);
        }
    }

    @Override
    public void pullBack(
            double[] payoff,
            int low,
            int high,
            double[] probabilities,
            int name,
            int steps,
            double spill,
            double[] drops) {
        int ahead = steps * LANES;
        for (int at = low * LANES; at < (high + 1) * LANES; at++) {
            drops[at] = payoff[at] - Math.fma(payoff[at + ahead], 1 - spill, payoff[at + ahead + LANES] * spill);
            payoff[at] = Math.fma(drops[at], -probabilities[name * LANES + at % LANES], payoff[at]);
        }
    }

    @Override
    public void dot(double[] left, int leftRow, double[] right, int rightRow, int count, double[] out) {
        Arrays.fill(out, 0);
        for (int at = 0; at < count * LANES; at++) {
            out[at % LANES] = Math.fma(left[leftRow * LANES + at], right[rightRow * LANES + at], out[at % LANES]);
        }
    }

    private static double cdf(double x) {
        double a = Math.min(Math.abs(x), TAIL_END);
        double square = a * a;
        double even = Math.fma(Math.fma(Math.fma(square, Q10, Q8), square, Q6), square, Q4);
        even = Math.fma(Math.fma(even, square, Q2), square, 1);
        double odd = Math.fma(Math.fma(Math.fma(square, Q11, Q9), square, Q7), square, Q5);
        double root = Math.fma(Math.fma(Math.fma(odd, square, Q3), square, Q1), a, even);
        root *= root;
        root *= root;
        root *= root;
        double tail = root * root * 0.5;
        return x > 0 ? 1 - tail : tail;
    }
}
