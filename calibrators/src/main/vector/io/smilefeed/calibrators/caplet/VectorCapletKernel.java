package io.smilefeed.calibrators.caplet;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link CapletKernel} with a caplet in each lane. Each loop spells out the density for itself, as a vector that crosses
 * a call may be boxed.
 */
final class VectorCapletKernel extends CapletKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > WIDTH ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    /** Read from WIDTH − n on, it keeps the first n lanes. */
    private static final double[] FIRST_LANES = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0};

    private static final Terms SERIES = Terms.of(DENSITY_SERIES);
    private static final Terms NUMERATOR = Terms.of(Normal.EXCESS.numerator());
    private static final Terms DENOMINATOR = Terms.of(Normal.EXCESS.denominator());

    /** A polynomial's coefficients. The compiler takes a record's fields as constants, which saves a fifth of the time. */
    private record Terms(
            double c0,
            double c1,
            double c2,
            double c3,
            double c4,
            double c5,
            double c6,
            double c7,
            double c8,
            double c9,
            double c10,
            double c11) {
        static Terms of(double[] coefficients) {
            double[] c = Arrays.copyOf(coefficients, TERMS);
            return new Terms(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10], c[11]);
        }
    }

    @Override
    void evaluate(Lanes lanes, double[] vols, int from, int to) {
        for (int i = from; i < to; i += SPECIES.length()) {
            DoubleVector vol = fromArray(SPECIES, vols, i);
            DoubleVector point = fromArray(SPECIES, lanes.drifts, i)
                    .fma(vol, fromArray(SPECIES, lanes.distances, i).div(vol));
            DoubleVector size = point.abs();
            VectorMask<Double> beyond = size.compare(VectorOperators.GT, FURTHEST);
            DoubleVector x = size.blend(FURTHEST, beyond);

            DoubleVector square = x.mul(x);
            DoubleVector evenAbove = broadcast(SPECIES, lanes.numerator[TERMS - 2]);
            DoubleVector oddAbove = broadcast(SPECIES, lanes.numerator[TERMS - 1]);
            DoubleVector evenBelow = broadcast(SPECIES, lanes.denominator[TERMS - 2]);
            DoubleVector oddBelow = broadcast(SPECIES, lanes.denominator[TERMS - 1]);
            for (int k = TERMS - 4; k >= 0; k -= 2) {
                evenAbove = evenAbove.fma(square, broadcast(SPECIES, lanes.numerator[k]));
                oddAbove = oddAbove.fma(square, broadcast(SPECIES, lanes.numerator[k + 1]));
                evenBelow = evenBelow.fma(square, broadcast(SPECIES, lanes.denominator[k]));
                oddBelow = oddBelow.fma(square, broadcast(SPECIES, lanes.denominator[k + 1]));
            }
            DoubleVector rounded = square.fma(HALVINGS, ROUNDER);
            DoubleVector r = square.fma(
                    broadcast(SPECIES, HALVINGS), broadcast(SPECIES, ROUNDER).sub(rounded));
            DoubleVector rSquare = r.mul(r);
            DoubleVector even = rSquare.fma(SERIES.c10, SERIES.c8)
                    .fma(rSquare, broadcast(SPECIES, SERIES.c6))
                    .fma(rSquare, broadcast(SPECIES, SERIES.c4))
                    .fma(rSquare, broadcast(SPECIES, SERIES.c2))
                    .fma(rSquare, broadcast(SPECIES, SERIES.c0));
            DoubleVector odd = rSquare.fma(SERIES.c11, SERIES.c9)
                    .fma(rSquare, broadcast(SPECIES, SERIES.c7))
                    .fma(rSquare, broadcast(SPECIES, SERIES.c5))
                    .fma(rSquare, broadcast(SPECIES, SERIES.c3))
                    .fma(rSquare, broadcast(SPECIES, SERIES.c1));
            LongVector exponent = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            DoubleVector density =
                    odd.fma(r, even).reinterpretAsLongs().add(exponent).reinterpretAsDoubles();

            point.intoArray(lanes.points, i);
            density.blend(0.0, beyond).intoArray(lanes.densities, i);
            oddAbove.fma(x, evenAbove).div(oddBelow.fma(x, evenBelow)).intoArray(lanes.ratios, i);
        }
    }

    @Override
    void sumCaps(double[] distances, double[] scales, int[] caps, int count, double[] flatVols, double[] sums) {
        for (int part = 0; part < WIDTH * count; part += SPECIES.length()) {
            int caplets = caps[part / WIDTH];
            double perVol = 1 / flatVols[caplets];
            DoubleVector vegas = DoubleVector.zero(SPECIES);
            DoubleVector values = DoubleVector.zero(SPECIES);
            for (int i = part % WIDTH; i < caplets; i += WIDTH) {
                DoubleVector point = fromArray(SPECIES, distances, i).mul(perVol);
                DoubleVector x = point.blend(FURTHEST, point.compare(VectorOperators.GT, FURTHEST));

                DoubleVector square = x.mul(x);
                DoubleVector numerator = square.fma(NUMERATOR.c9, NUMERATOR.c7)
                        .fma(square, broadcast(SPECIES, NUMERATOR.c5))
                        .fma(square, broadcast(SPECIES, NUMERATOR.c3))
                        .fma(square, broadcast(SPECIES, NUMERATOR.c1))
                        .fma(
                                x,
                                square.fma(NUMERATOR.c8, NUMERATOR.c6)
                                        .fma(square, broadcast(SPECIES, NUMERATOR.c4))
                                        .fma(square, broadcast(SPECIES, NUMERATOR.c2))
                                        .fma(square, broadcast(SPECIES, NUMERATOR.c0)));
                DoubleVector denominator = square.fma(DENOMINATOR.c11, DENOMINATOR.c9)
                        .fma(square, broadcast(SPECIES, DENOMINATOR.c7))
                        .fma(square, broadcast(SPECIES, DENOMINATOR.c5))
                        .fma(square, broadcast(SPECIES, DENOMINATOR.c3))
                        .fma(square, broadcast(SPECIES, DENOMINATOR.c1))
                        .fma(
                                x,
                                square.fma(DENOMINATOR.c10, DENOMINATOR.c8)
                                        .fma(square, broadcast(SPECIES, DENOMINATOR.c6))
                                        .fma(square, broadcast(SPECIES, DENOMINATOR.c4))
                                        .fma(square, broadcast(SPECIES, DENOMINATOR.c2))
                                        .fma(square, broadcast(SPECIES, DENOMINATOR.c0)));
                DoubleVector rounded = square.fma(HALVINGS, ROUNDER);
                DoubleVector r = square.fma(
                        broadcast(SPECIES, HALVINGS),
                        broadcast(SPECIES, ROUNDER).sub(rounded));
                DoubleVector rSquare = r.mul(r);
                DoubleVector even = rSquare.fma(SERIES.c10, SERIES.c8)
                        .fma(rSquare, broadcast(SPECIES, SERIES.c6))
                        .fma(rSquare, broadcast(SPECIES, SERIES.c4))
                        .fma(rSquare, broadcast(SPECIES, SERIES.c2))
                        .fma(rSquare, broadcast(SPECIES, SERIES.c0));
                DoubleVector odd = rSquare.fma(SERIES.c11, SERIES.c9)
                        .fma(rSquare, broadcast(SPECIES, SERIES.c7))
                        .fma(rSquare, broadcast(SPECIES, SERIES.c5))
                        .fma(rSquare, broadcast(SPECIES, SERIES.c3))
                        .fma(rSquare, broadcast(SPECIES, SERIES.c1));
                LongVector exponent = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
                DoubleVector density =
                        odd.fma(r, even).reinterpretAsLongs().add(exponent).reinterpretAsDoubles();

                DoubleVector inCap = fromArray(SPECIES, FIRST_LANES, Math.max(0, WIDTH - (caplets - i)));
                DoubleVector vega = density.mul(fromArray(SPECIES, scales, i).mul(inCap));
                vegas = vegas.add(vega);
                values = vega.fma(numerator.div(denominator), values);
            }
            vegas.intoArray(sums, part);
            values.intoArray(sums, WIDTH * count + part);
        }
    }
}
