package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.Jet.LEVEL;
import static io.smilefeed.calibrators.sabr.smile.Jet.SKEW;
import static io.smilefeed.calibrators.sabr.smile.Jet.WINGS;

import io.smilefeed.core.sabr.SabrFormula;

/**
 * Half the weighted sum of a smile's squared errors at a fixed beta, with its exact gradient and Hessian in the level,
 * which is the ATM vol, and the skew and wings of {@link SmileShape}. Hagan's formula is then
 *
 * <pre>vol = Z(skew, wings) (ratio level + (convexity + coupling skew) alpha^3),</pre>
 *
 * with three constants per strike, which are 1, 0 and 0 in the normal formula at beta 0.
 */
final class SmileMisfit {
    final QuotedSmile quoted;
    final SmileShape shape;
    final HaganJets jets;
    final Quadratic quadratic = new Quadratic();

    // The model's vols at the last point, and their derivatives.
    final double[] vols;
    final double[] byLevel;
    final double[] bySkew;
    final double[] byWings;

    final double[] ratios;
    double beta;

    /** The largest distance of a strike. */
    double reach;

    // The terms of SabrFormula at the money.
    double atmLevel;
    double atmCoupling;
    private double atmConvexity;

    private final double[] convexities;
    private final double[] couplings;
    private boolean invariant;

    SmileMisfit(QuotedSmile quoted) {
        int capacity = quoted.vols.length;
        this.quoted = quoted;
        shape = new SmileShape(capacity);
        jets = new HaganJets(quoted);
        vols = new double[capacity];
        byLevel = new double[capacity];
        bySkew = new double[capacity];
        byWings = new double[capacity];
        ratios = new double[capacity];
        convexities = new double[capacity];
        couplings = new double[capacity];
    }

    /** Sets the constants from the forward and the strikes. */
    void prepare(double newBeta) {
        beta = newBeta;
        SabrFormula formula = quoted.formula;
        invariant = formula.isTranslationInvariant(beta);
        double forward = quoted.forward;
        double atmPower = invariant ? 1 : Math.pow(forward, 1 - beta);
        atmLevel = invariant ? 1 : formula.level(0, forward, atmPower, beta);
        atmConvexity = invariant ? 0 : formula.convexity(atmPower, beta);
        atmCoupling = invariant ? 0 : formula.coupling(atmPower, beta);
        reach = 0;
        for (int k = 0; k < quoted.count; k++) {
            double distance = -quoted.offsets[k];
            ratios[k] = 1;
            if (!invariant) {
                double strike = forward + quoted.offsets[k];
                double log = Math.log(forward / strike);
                double mean = Math.sqrt(forward * strike);
                double power = atmPower * Math.exp((beta - 1) * log / 2);
                double level = formula.level(log, mean, power, beta);
                distance = formula.distance(distance, log, mean, power);
                ratios[k] = level / atmLevel;
                convexities[k] = level * quoted.time * (formula.convexity(power, beta) - atmConvexity);
                couplings[k] = level * quoted.time * (formula.coupling(power, beta) - atmCoupling);
            }
            shape.distance[k] = distance;
            reach = Math.abs(distance) > reach ? Math.abs(distance) : reach;
        }
    }

    /** The g of {@link Fold} at a point. */
    double fold(double[] point) {
        double guess = point[LEVEL] / atmLevel;
        double skew = point[SKEW];
        double curvature = SmileShape.lambdaSquared(skew, point[WINGS]) * (1.0 / 12) - skew * skew / 8;
        return quoted.time * guess * guess * (atmConvexity + atmCoupling * skew + curvature);
    }

    /** The misfit at a point, which is infinite where no alpha exists. It leaves the vols and the quadratic there. */
    double evaluate(double[] point) {
        double fold = fold(point);
        if (!(fold > Fold.EDGE)) {
            return Double.POSITIVE_INFINITY;
        }
        shape.fill(quoted.count, point[SKEW], point[WINGS]);
        if (!invariant || fold < Fold.GUARD) {
            jets.start(point, beta, false);
        }
        double value = invariant ? sumInvariant(point[LEVEL]) : sumGeneral(point[LEVEL]);
        if (fold < Fold.GUARD) {
            Jet barrier = Fold.barrier(jets.fold, quoted.unit());
            quadratic.addGradient(1, barrier.by(LEVEL), barrier.by(SKEW), barrier.by(WINGS));
            quadratic.addHessian(1, barrier);
            value += barrier.value;
        }
        return value;
    }

    /** Takes the gradient again, for quotes that have moved while the point has not. */
    void refreshGradient() {
        double level = 0;
        double skew = 0;
        double wings = 0;
        for (int k = 0; k < quoted.count; k++) {
            double pull = quoted.weights[k] * (vols[k] - quoted.vols[k]);
            level += pull * byLevel[k];
            skew += pull * bySkew[k];
            wings += pull * byWings[k];
        }
        quadratic.gradient[LEVEL] = level;
        quadratic.gradient[SKEW] = skew;
        quadratic.gradient[WINGS] = wings;
    }

    /** Replaces the Hessian by Gauss-Newton's with a ridge, which is positive definite far from a minimum too. */
    void dropSecondOrder(double[] point, double ridge) {
        Quadratic sum = quadratic;
        sum.h00 = sum.h10 = sum.h11 = sum.h20 = sum.h21 = sum.h22 = 0;
        for (int k = 0; k < quoted.count; k++) {
            sum.addSquare(quoted.weights[k], byLevel[k], bySkew[k], byWings[k]);
        }
        if (fold(point) < Fold.GUARD) {
            Jet barrier = Fold.barrier(jets.fold, quoted.unit());
            sum.addSquare(1 / barrier.value, barrier.by(LEVEL), barrier.by(SKEW), barrier.by(WINGS));
        }
        sum.h00 *= 1 + ridge;
        sum.h11 *= 1 + ridge;
        sum.h22 *= 1 + ridge;
    }

    /** Moves the vols along a step that is too small for its second order to show. */
    void nudge(double[] step) {
        for (int k = 0; k < quoted.count; k++) {
            vols[k] += byLevel[k] * step[LEVEL] + bySkew[k] * step[SKEW] + byWings[k] * step[WINGS];
        }
    }

    /** vol = level Z. This is the default path, so the sums stay in registers. */
    private double sumInvariant(double level) {
        double squares = 0;
        double g0 = 0;
        double g1 = 0;
        double g2 = 0;
        double h00 = 0;
        double h10 = 0;
        double h11 = 0;
        double h20 = 0;
        double h21 = 0;
        double h22 = 0;
        for (int k = 0; k < quoted.count; k++) {
            double z = shape.value[k];
            double zSkew = shape.bySkew[k];
            double zWings = shape.byWings[k];
            double weight = quoted.weights[k];
            double vol = level * z;
            double error = vol - quoted.vols[k];
            double pull = weight * error;
            double cross = weight * vol + pull;
            double scaled = weight * level;
            vols[k] = vol;
            byLevel[k] = z;
            bySkew[k] = level * zSkew;
            byWings[k] = level * zWings;
            squares += pull * error;
            g0 += pull * z;
            g1 += pull * zSkew;
            g2 += pull * zWings;
            h00 += weight * z * z;
            h10 += cross * zSkew;
            h20 += cross * zWings;
            h11 += scaled * zSkew * zSkew + pull * shape.bySkewSkew[k];
            h21 += scaled * zSkew * zWings + pull * shape.bySkewWings[k];
            h22 += scaled * zWings * zWings + pull * shape.byWingsWings[k];
        }
        quadratic.gradient[LEVEL] = g0;
        quadratic.gradient[SKEW] = level * g1;
        quadratic.gradient[WINGS] = level * g2;
        quadratic.h00 = h00;
        quadratic.h10 = h10;
        quadratic.h20 = h20;
        quadratic.h11 = level * h11;
        quadratic.h21 = level * h21;
        quadratic.h22 = level * h22;
        return squares / 2;
    }

    /** vol = Z height, where the height is linear in the level, the cube of alpha, and that cube times the skew. */
    private double sumGeneral(double level) {
        Jet cube = jets.alpha.square().times(jets.alpha);
        Jet tilted = cube.times(jets.skew);
        Quadratic sum = quadratic;
        sum.clear();
        double squares = 0;
        double onCube = 0;
        double onTilted = 0;
        for (int k = 0; k < quoted.count; k++) {
            double z = shape.value[k];
            double zSkew = shape.bySkew[k];
            double zWings = shape.byWings[k];
            double height = ratios[k] * level + convexities[k] * cube.value + couplings[k] * tilted.value;
            double heightLevel = ratios[k] + convexities[k] * cube.by(LEVEL) + couplings[k] * tilted.by(LEVEL);
            double heightSkew = convexities[k] * cube.by(SKEW) + couplings[k] * tilted.by(SKEW);
            double heightWings = convexities[k] * cube.by(WINGS) + couplings[k] * tilted.by(WINGS);
            vols[k] = z * height;
            byLevel[k] = z * heightLevel;
            bySkew[k] = z * heightSkew + zSkew * height;
            byWings[k] = z * heightWings + zWings * height;
            double error = vols[k] - quoted.vols[k];
            double pull = quoted.weights[k] * error;
            squares += pull * error;
            onCube += pull * z * convexities[k];
            onTilted += pull * z * couplings[k];
            sum.addGradient(pull, byLevel[k], bySkew[k], byWings[k]);
            sum.addSquare(quoted.weights[k], byLevel[k], bySkew[k], byWings[k]);
            sum.h10 += pull * zSkew * heightLevel;
            sum.h20 += pull * zWings * heightLevel;
            sum.h11 += pull * (2 * zSkew * heightSkew + height * shape.bySkewSkew[k]);
            sum.h21 += pull * (zSkew * heightWings + zWings * heightSkew + height * shape.bySkewWings[k]);
            sum.h22 += pull * (2 * zWings * heightWings + height * shape.byWingsWings[k]);
        }
        sum.addHessian(onCube, cube);
        sum.addHessian(onTilted, tilted);
        return squares / 2;
    }
}
