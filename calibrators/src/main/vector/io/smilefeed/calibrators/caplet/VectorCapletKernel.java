package io.smilefeed.calibrators.caplet;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link CapletKernel} with a caplet in each lane. It is one method, as a vector that crosses a call may be boxed. */
final class VectorCapletKernel extends CapletKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    @Override
    void evaluate(Lanes lanes, double[] vols, int from, int to) {
        for (int i = from; i < to; i += SPECIES.length()) {
            DoubleVector vol = DoubleVector.fromArray(SPECIES, vols, i);
            DoubleVector point = DoubleVector.fromArray(SPECIES, lanes.drifts, i)
                    .fma(
                            vol,
                            DoubleVector.fromArray(SPECIES, lanes.distances, i).div(vol));
            DoubleVector size = point.abs();
            VectorMask<Double> beyond = size.compare(VectorOperators.GT, FURTHEST);
            DoubleVector x = size.blend(FURTHEST, beyond);

            DoubleVector numerator = DoubleVector.broadcast(SPECIES, lanes.numerator[RATIONAL_TERMS - 1]);
            DoubleVector denominator = DoubleVector.broadcast(SPECIES, lanes.denominator[RATIONAL_TERMS - 1]);
            for (int k = RATIONAL_TERMS - 2; k >= 0; k--) {
                numerator = numerator.fma(x, DoubleVector.broadcast(SPECIES, lanes.numerator[k]));
                denominator = denominator.fma(x, DoubleVector.broadcast(SPECIES, lanes.denominator[k]));
            }

            DoubleVector y = x.mul(x).mul(-0.5);
            DoubleVector rounded = y.fma(LOG2_E, ROUNDER);
            DoubleVector n = rounded.sub(ROUNDER);
            DoubleVector r = n.fma(DoubleVector.broadcast(SPECIES, -LN2), y);
            r = n.fma(DoubleVector.broadcast(SPECIES, -LN2_REMAINDER), r);
            DoubleVector square = r.mul(r);
            DoubleVector even = DoubleVector.broadcast(SPECIES, DENSITY_SERIES[SERIES_TERMS - 2]);
            DoubleVector odd = DoubleVector.broadcast(SPECIES, DENSITY_SERIES[SERIES_TERMS - 1]);
            for (int k = SERIES_TERMS - 4; k >= 0; k -= 2) {
                even = even.fma(square, DoubleVector.broadcast(SPECIES, DENSITY_SERIES[k]));
                odd = odd.fma(square, DoubleVector.broadcast(SPECIES, DENSITY_SERIES[k + 1]));
            }
            DoubleVector series = odd.fma(r, even);
            LongVector exponent = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);

            point.intoArray(lanes.points, i);
            series.reinterpretAsLongs()
                    .add(exponent)
                    .reinterpretAsDoubles()
                    .blend(0.0, beyond)
                    .intoArray(lanes.densities, i);
            numerator.div(denominator).intoArray(lanes.ratios, i);
        }
    }
}
