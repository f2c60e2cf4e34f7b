package io.smilefeed.calibrators.sabr;

final class ScalarShapeKernel implements ShapeKernel {
    /** The chain rule from u = skew m and w = lambda^2 m^2, where m is the distance. */
    @Override
    public void fill(SmileShape shape, int count, double skew, double wings) {
        double lambdaSquared = SmileShape.lambdaSquared(skew, wings);
        double tilt = 2 * SmileShape.STRETCH * skew;
        ZOverX z = shape.scratch;
        for (int k = 0; k < count; k++) {
            double m = shape.distance[k];
            double square = m * m;
            z.at(skew * m, lambdaSquared * square);
            double byWings = square * z.byW;
            double byWingsWings = square * square * z.byWW;
            double mixed = m * square * z.byUW;
            double bySkewWings = mixed + tilt * byWingsWings;
            shape.value[k] = z.value;
            shape.bySkew[k] = m * z.byU + tilt * byWings;
            shape.byWings[k] = byWings;
            shape.bySkewSkew[k] = square * z.byUU + tilt * (mixed + bySkewWings) + 2 * SmileShape.STRETCH * byWings;
            shape.bySkewWings[k] = bySkewWings;
            shape.byWingsWings[k] = byWingsWings;
        }
    }
}
