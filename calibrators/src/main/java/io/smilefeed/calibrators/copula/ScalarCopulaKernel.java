package io.smilefeed.calibrators.copula;

import java.util.Arrays;

/** The scalar twin of the vector kernels: the same operations in the same order. */
final class ScalarCopulaKernel implements CopulaKernel {
    @Override
    public void probabilities(double[] thresholds, int from, int to, double scale, double[] shifts, double[] out) {
        for (int name = from; name < to; name++) {
            for (int lane = 0; lane < LANES; lane++) {
                out[name * LANES + lane] = cdf(shifts[lane] + thresholds[name] * scale);
            }
        }
    }

    @Override
    public void countDefaults(double[] probabilities, int from, int to, double[] group) {
        for (int lane = 0; lane < LANES; lane++) {
            group[lane] = 1;
            for (int count = 1; count <= GROUP; count++) {
                group[count * LANES + lane] = 0;
            }
            for (int name = from; name < to; name++) {
                double p = probabilities[name * LANES + lane];
                double fewer = 0;
                for (int at = lane; at < (name - from + 2) * LANES; at += LANES) {
                    double chance = group[at];
                    group[at] = Math.fma(fewer - chance, p, chance);
                    fewer = chance;
                }
            }
        }
    }

    @Override
    public void addGroup(double[] rows, int low, int high, double[] group) {
        for (int lane = 0; lane < LANES; lane++) {
            double c0 = group[lane];
            double c1 = group[LANES + lane];
            double c2 = group[2 * LANES + lane];
            double c3 = group[3 * LANES + lane];
            double c4 = group[4 * LANES + lane];
            double c5 = group[5 * LANES + lane];
            double c6 = group[6 * LANES + lane];
            double c7 = group[7 * LANES + lane];
            double c8 = group[8 * LANES + lane];
            double next1 = FLOOR;
            double next2 = FLOOR;
            double next3 = FLOOR;
            double next4 = FLOOR;
            double next5 = FLOOR;
            double next6 = FLOOR;
            double next7 = FLOOR;
            double next8 = FLOOR;
            for (int at = low * LANES + lane; at < (high + 1) * LANES; at += LANES) {
                double row = rows[at];
                rows[at] = Math.fma(row, c0, next1);
                next1 = Math.fma(row, c1, next2);
                next2 = Math.fma(row, c2, next3);
                next3 = Math.fma(row, c3, next4);
                next4 = Math.fma(row, c4, next5);
                next5 = Math.fma(row, c5, next6);
                next6 = Math.fma(row, c6, next7);
                next7 = Math.fma(row, c7, next8);
                next8 = Math.fma(row, c8, FLOOR);
            }
            rows[(high + 1) * LANES + lane] = next1;
            rows[(high + 2) * LANES + lane] = next2;
            rows[(high + 3) * LANES + lane] = next3;
            rows[(high + 4) * LANES + lane] = next4;
            rows[(high + 5) * LANES + lane] = next5;
            rows[(high + 6) * LANES + lane] = next6;
            rows[(high + 7) * LANES + lane] = next7;
            rows[(high + 8) * LANES + lane] = next8;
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
        double a = Math.abs(x);
        double square = a * a;
        double even = Math.fma(Math.fma(Math.fma(square, Q10, Q8), square, Q6), square, Q4);
        even = Math.fma(Math.fma(even, square, Q2), square, Q0);
        double odd = Math.fma(Math.fma(Math.fma(square, Q11, Q9), square, Q7), square, Q5);
        double root = Math.fma(Math.fma(Math.fma(odd, square, Q3), square, Q1), a, even);
        root *= root;
        root *= root;
        root *= root;
        double tail = a > TAIL_END ? 0 : root * root;
        return x > 0 ? 1 - tail : tail;
    }
}
