package io.smilefeed.calibrators.copula;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The copula's kernels with a factor value in each lane. They give the bits of {@link ScalarCopulaKernel}. */
final class VectorCopulaKernel implements CopulaKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    @Override
    public void probabilities(double[] thresholds, int from, int to, double scale, double[] shifts, double[] out) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector shift = load(shifts, lane);
            for (int name = from; name < to; name++) {
                DoubleVector x = shift.add(thresholds[name] * scale);
                DoubleVector a = x.abs();
                DoubleVector square = a.mul(a);
                DoubleVector even = square.fma(all(Q10), all(Q8))
                        .fma(square, all(Q6))
                        .fma(square, all(Q4))
                        .fma(square, all(Q2))
                        .fma(square, all(Q0));
                DoubleVector root = square.fma(all(Q11), all(Q9))
                        .fma(square, all(Q7))
                        .fma(square, all(Q5))
                        .fma(square, all(Q3))
                        .fma(square, all(Q1))
                        .fma(a, even);
                root = root.mul(root);
                root = root.mul(root);
                root = root.mul(root);
                DoubleVector tail = root.mul(root).blend(all(0), a.compare(VectorOperators.GT, all(TAIL_END)));
                tail.blend(all(1).sub(tail), x.compare(VectorOperators.GT, all(0)))
                        .intoArray(out, name * LANES + lane);
            }
        }
    }

    @Override
    public void countDefaults(double[] probabilities, int from, int to, double[] group) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector c0 = all(1);
            DoubleVector c1 = all(0);
            DoubleVector c2 = all(0);
            DoubleVector c3 = all(0);
            DoubleVector c4 = all(0);
            DoubleVector c5 = all(0);
            DoubleVector c6 = all(0);
            DoubleVector c7 = all(0);
            DoubleVector c8 = all(0);
            for (int name = from; name < to; name++) {
                DoubleVector p = load(probabilities, name * LANES + lane);
                c8 = c7.sub(c8).fma(p, c8);
                c7 = c6.sub(c7).fma(p, c7);
                c6 = c5.sub(c6).fma(p, c6);
                c5 = c4.sub(c5).fma(p, c5);
                c4 = c3.sub(c4).fma(p, c4);
                c3 = c2.sub(c3).fma(p, c3);
                c2 = c1.sub(c2).fma(p, c2);
                c1 = c0.sub(c1).fma(p, c1);
                c0 = all(0).sub(c0).fma(p, c0);
            }
            c0.intoArray(group, lane);
            c1.intoArray(group, LANES + lane);
            c2.intoArray(group, 2 * LANES + lane);
            c3.intoArray(group, 3 * LANES + lane);
            c4.intoArray(group, 4 * LANES + lane);
            c5.intoArray(group, 5 * LANES + lane);
            c6.intoArray(group, 6 * LANES + lane);
            c7.intoArray(group, 7 * LANES + lane);
            c8.intoArray(group, 8 * LANES + lane);
        }
    }

    @Override
    public void addGroup(double[] rows, int low, int high, double[] group) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector c0 = load(group, lane);
            DoubleVector c1 = load(group, LANES + lane);
            DoubleVector c2 = load(group, 2 * LANES + lane);
            DoubleVector c3 = load(group, 3 * LANES + lane);
            DoubleVector c4 = load(group, 4 * LANES + lane);
            DoubleVector c5 = load(group, 5 * LANES + lane);
            DoubleVector c6 = load(group, 6 * LANES + lane);
            DoubleVector c7 = load(group, 7 * LANES + lane);
            DoubleVector c8 = load(group, 8 * LANES + lane);
            // The sums of the next rows wait in registers.
            DoubleVector next1 = all(FLOOR);
            DoubleVector next2 = all(FLOOR);
            DoubleVector next3 = all(FLOOR);
            DoubleVector next4 = all(FLOOR);
            DoubleVector next5 = all(FLOOR);
            DoubleVector next6 = all(FLOOR);
            DoubleVector next7 = all(FLOOR);
            DoubleVector next8 = all(FLOOR);
            for (int at = low * LANES + lane; at < (high + 1) * LANES; at += LANES) {
                DoubleVector row = load(rows, at);
                row.fma(c0, next1).intoArray(rows, at);
                next1 = row.fma(c1, next2);
                next2 = row.fma(c2, next3);
                next3 = row.fma(c3, next4);
                next4 = row.fma(c4, next5);
                next5 = row.fma(c5, next6);
                next6 = row.fma(c6, next7);
                next7 = row.fma(c7, next8);
                next8 = row.fma(c8, all(FLOOR));
            }
            next1.intoArray(rows, (high + 1) * LANES + lane);
            next2.intoArray(rows, (high + 2) * LANES + lane);
            next3.intoArray(rows, (high + 3) * LANES + lane);
            next4.intoArray(rows, (high + 4) * LANES + lane);
            next5.intoArray(rows, (high + 5) * LANES + lane);
            next6.intoArray(rows, (high + 6) * LANES + lane);
            next7.intoArray(rows, (high + 7) * LANES + lane);
            next8.intoArray(rows, (high + 8) * LANES + lane);
        }
    }

    @Override
    public void addOne(double[] rows, int low, int high, double[] probabilities, int name, int steps, double spill) {
        int back = steps * LANES;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector p = load(probabilities, name * LANES + lane);
            DoubleVector stay = all(1).sub(p);
            DoubleVector far = p.mul(spill);
            DoubleVector near = p.sub(far);
            for (int at = high * LANES + lane; at >= low * LANES; at -= LANES) {
                DoubleVector moved = load(rows, at - back)
                        .fma(near, load(rows, at - back - LANES).fma(far, all(FLOOR)));
                load(rows, at).fma(stay, moved).intoArray(rows, at);
            }
        }
    }

    @Override
    public void accumulate(double[] rows, int low, int high, double[] weights, double[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector weight = load(weights, lane);
            for (int at = low * LANES + lane; at < (high + 1) * LANES; at += LANES) {
                load(rows, at).fma(weight, load(sums, at)).intoArray(sums, at);
            }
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
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector minusP = load(probabilities, name * LANES + lane).neg();
            DoubleVector far = all(spill);
            DoubleVector near = all(1 - spill);
            for (int at = low * LANES + lane; at < (high + 1) * LANES; at += LANES) {
                DoubleVector here = load(payoff, at);
                DoubleVector drop = here.sub(load(payoff, at + ahead)
                        .fma(near, load(payoff, at + ahead + LANES).mul(far)));
                drop.intoArray(drops, at);
                drop.fma(minusP, here).intoArray(payoff, at);
            }
        }
    }

    @Override
    public void dot(double[] left, int leftRow, double[] right, int rightRow, int count, double[] out) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = all(0);
            for (int at = lane; at < count * LANES; at += LANES) {
                sum = load(left, leftRow * LANES + at).fma(load(right, rightRow * LANES + at), sum);
            }
            sum.intoArray(out, lane);
        }
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
