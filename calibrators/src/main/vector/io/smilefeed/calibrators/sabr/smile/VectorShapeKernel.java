package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.ZOverX.ATANH;
import static io.smilefeed.calibrators.sabr.smile.ZOverX.HALF_LN2;
import static io.smilefeed.calibrators.sabr.smile.ZOverX.MANTISSA_BITS;
import static io.smilefeed.calibrators.sabr.smile.ZOverX.ROOT_HALF;

import io.smilefeed.core.sabr.SabrFormula;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarShapeKernel} and {@link ZOverX} with a strike in each lane. It makes three passes, each small enough for
 * the JIT to keep its vectors in registers, and parks what one pass hands to the next in the arrays of the results.
 */
final class VectorShapeKernel implements ShapeKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /** A small whole number added to its bits reads as this plus that number. */
    private static final double TWO_TO_52 = 0x1p52;

    private static final long TWO_TO_52_BITS = Double.doubleToLongBits(TWO_TO_52);

    @Override
    public void fill(SmileShape shape, int count, double skew, double wings) {
        double lambdaSquared = SmileShape.lambdaSquared(skew, wings);
        atanh(shape, count, skew, lambdaSquared);
        reciprocal(shape, count);
        chain(shape, count, 2 * SmileShape.STRETCH * skew);
    }

    /** Parks D, 1 / D, 1 / (1 + D), r = sqrt q, and atanh r. */
    private static void atanh(SmileShape shape, int count, double skew, double lambdaSquared) {
        double lambda = Math.sqrt(lambdaSquared);
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector m = DoubleVector.fromArray(SPECIES, shape.distance, k);
            DoubleVector d = m.mul(lambdaSquared).sub(2 * skew).mul(m).add(1).sqrt();
            DoubleVector sum = d.add(1);
            DoubleVector z = m.abs().mul(lambda);
            LongVector bits = sum.add(z).div(sum.sub(z)).reinterpretAsLongs();
            LongVector e = bits.sub(ROOT_HALF).lanewise(VectorOperators.LSHR, MANTISSA_BITS);
            DoubleVector mantissa =
                    bits.sub(e.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsDoubles();
            DoubleVector t = mantissa.sub(1).div(mantissa.add(1));
            DoubleVector square = t.mul(t);
            DoubleVector series = DoubleVector.broadcast(SPECIES, ATANH[ATANH.length - 1]);
            for (int i = ATANH.length - 2; i >= 0; i--) {
                series = series.fma(square, DoubleVector.broadcast(SPECIES, ATANH[i]));
            }
            DoubleVector exponent = e.add(TWO_TO_52_BITS).reinterpretAsDoubles().sub(TWO_TO_52);
            DoubleVector both = DoubleVector.broadcast(SPECIES, 1).div(d.mul(sum));
            DoubleVector y = both.mul(d);
            d.intoArray(shape.value, k);
            both.mul(sum).intoArray(shape.bySkew, k);
            y.intoArray(shape.byWings, k);
            z.mul(y).intoArray(shape.parked, k);
            series.fma(t, exponent.mul(HALF_LN2)).intoArray(shape.bySkewSkew, k);
        }
    }

    /** Replaces r and atanh r by q, and by h and its two derivatives. */
    private static void reciprocal(SmileShape shape, int count) {
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
            DoubleVector r = DoubleVector.fromArray(SPECIES, shape.parked, k);
            DoubleVector q = r.mul(r);
            VectorMask<Double> small = q.lt(SabrFormula.SERIES_LIMIT);
            DoubleVector rest = one.sub(q);
            DoubleVector poles = one.div(q.mul(rest));
            DoubleVector atOne = poles.mul(q);
            DoubleVector perQ = poles.mul(rest);
            DoubleVector f =
                    DoubleVector.fromArray(SPECIES, shape.bySkewSkew, k).mul(r).mul(perQ);
            DoubleVector f1 = atOne.sub(f).mul(perQ).mul(0.5);
            DoubleVector f2 = atOne.mul(atOne).sub(f1.mul(3)).mul(perQ).mul(0.5);

            DoubleVector near2 =
                    q.fma(20.0 / 11, 12.0 / 9).mul(q).add(6.0 / 7).mul(q).add(2.0 / 5);
            DoubleVector nearOne = q.add(1).fma(q, one).fma(q, one).fma(q, one).fma(q, one);
            DoubleVector near1 = nearOne.mul(nearOne).sub(near2.mul(q).mul(2)).mul(1.0 / 3);
            f = f.blend(nearOne.sub(near1.mul(q).mul(2)), small);
            f1 = f1.blend(near1, small);
            f2 = f2.blend(near2, small);

            DoubleVector h = one.div(f);
            DoubleVector square = h.mul(h);
            q.intoArray(shape.parked, k);
            h.intoArray(shape.bySkewSkew, k);
            f1.mul(square).neg().intoArray(shape.bySkewWings, k);
            f1.mul(f1).mul(h).mul(2).sub(f2).mul(square).intoArray(shape.byWingsWings, k);
        }
    }

    private static void chain(SmileShape shape, int count, double tilt) {
        for (int k = 0; k < count; k += SPECIES.length()) {
            DoubleVector m = DoubleVector.fromArray(SPECIES, shape.distance, k);
            DoubleVector d = DoubleVector.fromArray(SPECIES, shape.value, k);
            DoubleVector perD = DoubleVector.fromArray(SPECIES, shape.bySkew, k);
            DoubleVector y = DoubleVector.fromArray(SPECIES, shape.byWings, k);
            DoubleVector q = DoubleVector.fromArray(SPECIES, shape.parked, k);
            DoubleVector halfH =
                    DoubleVector.fromArray(SPECIES, shape.bySkewSkew, k).mul(0.5);
            DoubleVector h1 = DoubleVector.fromArray(SPECIES, shape.bySkewWings, k);
            DoubleVector h2 = DoubleVector.fromArray(SPECIES, shape.byWingsWings, k);

            DoubleVector bend = q.add(q).fma(h2, h1).mul(y);
            DoubleVector mixed = bend.mul(y).mul(perD).mul(-0.5);
            DoubleVector byU = q.mul(h1).sub(halfH).mul(perD);
            DoubleVector byUU = q.fma(bend, byU).mul(perD).mul(perD);
            DoubleVector halfUU = byUU.mul(0.5);
            DoubleVector square = m.mul(m);
            DoubleVector byWings = h1.mul(y).sub(byU).mul(0.5).mul(square);
            DoubleVector byWingsWings = h2.mul(y)
                    .mul(y)
                    .fma(y, halfUU)
                    .mul(0.5)
                    .add(mixed)
                    .mul(square)
                    .mul(square);
            DoubleVector cross = halfUU.add(mixed).neg().mul(square).mul(m);
            DoubleVector lean = DoubleVector.broadcast(SPECIES, tilt);
            DoubleVector bySkewWings = lean.fma(byWingsWings, cross);
            d.fma(halfH, halfH).intoArray(shape.value, k);
            m.fma(byU, lean.mul(byWings)).intoArray(shape.bySkew, k);
            byWings.intoArray(shape.byWings, k);
            square.fma(byUU, lean.fma(cross.add(bySkewWings), byWings.mul(2 * SmileShape.STRETCH)))
                    .intoArray(shape.bySkewSkew, k);
            bySkewWings.intoArray(shape.bySkewWings, k);
            byWingsWings.intoArray(shape.byWingsWings, k);
        }
    }
}
