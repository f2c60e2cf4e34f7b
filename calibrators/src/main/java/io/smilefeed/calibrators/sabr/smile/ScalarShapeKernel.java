package io.smilefeed.calibrators.sabr.smile;

final class ScalarShapeKernel implements ShapeKernel {
    /** The chain rule from u = skew m and w = lambda^2 m^2, where m is the distance. */
    @Override
    public void fill(SmileShape shape, int count, double skew, double wings) {
        double lambdaSquared = SmileShape.lambdaSquared(skew, wings);
        double lambda = Math.sqrt(lambdaSquared);
        double tilt = 2 * SmileShape.STRETCH * skew;
        ZOverX z = shape.scratch;
        for (int k = 0; k < count; k++) {
            double m = shape.distance[k];
            double square = m * m;
            z.of(Math.sqrt((m * lambdaSquared - 2 * skew) * m + 1), Math.abs(m) * lambda);
            double byWings = square * z.byW;
            double byWingsWings = z.byWW * square * square;
            double mixed = z.byUW * square * m;
            double bySkewWings = Math.fma(tilt, byWingsWings, mixed);
            shape.value[k] = z.value;
            shape.bySkew[k] = Math.fma(m, z.byU, tilt * byWings);
            shape.byWings[k] = byWings;
            shape.bySkewSkew[k] =
                    Math.fma(square, z.byUU, Math.fma(tilt, mixed + bySkewWings, byWings * (2 * SmileShape.STRETCH)));
            shape.bySkewWings[k] = bySkewWings;
            shape.byWingsWings[k] = byWingsWings;
        }
    }
}
