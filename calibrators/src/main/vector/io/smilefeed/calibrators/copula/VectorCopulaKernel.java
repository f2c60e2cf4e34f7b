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
    public void probabilities(double[] thresholds, int names, double scale, double[] shifts, double[] out) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            for (int name = 0; name < names; name++) {
                DoubleVector x = load(shifts, lane).add(thresholds[name] * scale);
                DoubleVector a = x.abs();
                a = a.blend(all(TAIL_END), a.compare(VectorOperators.GT, all(TAIL_END)));
                DoubleVector square = a.mul(a);
                DoubleVector even = square.fma(all(Q10), all(Q8))
                        .fma(square, all(Q6))
                        .fma(square, all(Q4))
                        .fma(square, all(Q2))
                        .fma(square, all(1));
                DoubleVector root = square.fma(all(Q11), all(Q9))
                        .fma(square, all(Q7))
                        .fma(square, all(Q5))
                        .fma(square, all(Q3))
                        .fma(square, all(Q1))
                        .fma(a, even);
                root = root.mul(root);
                root = root.mul(root);
                root = root.mul(root);
                DoubleVector tail = root.mul(root).mul(all(0.5));
                tail.blend(all(1).sub(tail), x.compare(VectorOperators.GT, all(0)))
                        .intoArray(out, name * LANES + lane);
            }
        }
    }

    @Override
    public void addFour(double[] rows, int low, int high, double[] probabilities, int name) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector p0 = load(probabilities, name * LANES + lane);
            DoubleVector p1 = load(probabilities, (name + 1) * LANES + lane);
            DoubleVector p2 = load(probabilities, (name + 2) * LANES + lane);
            DoubleVector p3 = load(probabilities, (name + 3) * LANES + lane);
            DoubleVector a0 = all(1).sub(p0).mul(all(1).sub(p1));
            DoubleVector b0 = all(1).sub(p2).mul(all(1).sub(p3));
            DoubleVector a2 = p0.mul(p1);
            DoubleVector b2 = p2.mul(p3);
            DoubleVector a1 = p0.add(p1).sub(a2.add(a2));
            DoubleVector b1 = p2.add(p3).sub(b2.add(b2));
            DoubleVector c0 = a0.mul(b0);
            DoubleVector c1 = a0.fma(b1, a1.mul(b0));
            DoubleVector c2 = a0.fma(b2, a1.fma(b1, a2.mul(b0)));
            DoubleVector c3 = a1.fma(b2, a2.mul(b1));
            DoubleVector c4 = a2.mul(b2);
            // Each row is read once. The sums of the next four rows wait in registers.
            DoubleVector next1 = all(FLOOR);
            DoubleVector next2 = all(FLOOR);
            DoubleVector next3 = all(FLOOR);
            DoubleVector next4 = all(FLOOR);
            for (int at = low * LANES + lane; at < (high + 1) * LANES; at += LANES) {
                DoubleVector row = load(rows, at);
                row.fma(c0, next1).intoArray(rows, at);
                next1 = row.fma(c1, next2);
                next2 = row.fma(c2, next3);
                next3 = row.fma(c3, next4);
                next4 = row.fma(c4, all(FLOOR));
            }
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
