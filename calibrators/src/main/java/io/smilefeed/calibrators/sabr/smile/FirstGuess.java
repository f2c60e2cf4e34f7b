package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.Jet.LEVEL;
import static io.smilefeed.calibrators.sabr.smile.Jet.SKEW;
import static io.smilefeed.calibrators.sabr.smile.Jet.WINGS;

/**
 * M'rad's closed-form guess (Calibration du modele SABR, 4.1): to second order in the distance m the smile is a
 * parabola, whose two coefficients give rho and nu. He passes it through two strikes. We fit it to all, and to the
 * square of the vol, which has the same expansion and the right growth in the wings:
 *
 * <pre>(vol / ratio)^2 = level^2 (1 - skew m + (lambda^2 / 3 - skew^2 / 4) m^2).</pre>
 */
final class FirstGuess {
    private final Quadratic normalEquations = new Quadratic();
    private final double[] parabola = new double[Quadratic.SIZE];

    void guess(SmileMisfit misfit, double[] point) {
        QuotedSmile quoted = misfit.quoted;
        normalEquations.clear();
        for (int k = 0; k < quoted.count; k++) {
            double m = misfit.shape.distance[k];
            double inverse = misfit.ratios[k] / quoted.vols[k];
            double pull = quoted.weights[k] * inverse * inverse; // errors relative to each squared vol
            normalEquations.addGradient(-pull, 1, m, m * m);
            normalEquations.addSquare(pull * inverse * inverse, 1, m, m * m);
        }
        boolean exact = quoted.exact >= 0;
        boolean solvable = normalEquations.factor(exact, false);
        normalEquations.step(exact ? quoted.vols[quoted.exact] * quoted.vols[quoted.exact] : 0, 0, parabola);
        if (!solvable || !(parabola[0] > 0)) {
            point[LEVEL] = quoted.vols[quoted.nearest()];
            point[SKEW] = 0;
            point[WINGS] = 0;
            return;
        }
        double skew = -parabola[1] / parabola[0];
        point[LEVEL] = Math.sqrt(parabola[0]);
        point[SKEW] = skew;
        point[WINGS] = Math.max(0, 3 * parabola[2] / parabola[0] + (0.75 - SmileShape.STRETCH) * skew * skew);
    }
}
