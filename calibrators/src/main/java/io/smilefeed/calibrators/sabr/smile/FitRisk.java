package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.Jet.LEVEL;
import static io.smilefeed.calibrators.sabr.smile.Jet.SKEW;
import static io.smilefeed.calibrators.sabr.smile.Jet.WINGS;

/**
 * A fit's parameters and their derivatives at a fixed beta, by the implicit function theorem: the gradient stays zero
 * in the free variables, so they move by minus the inverse Hessian times whatever pushes on it. The Hessian is the whole
 * one, with the errors' second-order term.
 */
final class FitRisk {
    private final SmileSolver fit;
    private final SmileMisfit misfit;
    private final QuotedSmile quoted;
    private final double[] adjoint = new double[Quadratic.SIZE];

    /** The gradient of alpha, rho, nu and the ATM vol in level, skew and wings. */
    private final double[][] gradients = new double[Smile.BETA][Quadratic.SIZE];

    /** How hard each quote pushes the fit: minus the misfit's second derivative to it and to its model vol. */
    final double[] pushes;

    private double lambda;

    FitRisk(SmileSolver fit) {
        this.fit = fit;
        this.misfit = fit.misfit;
        this.quoted = misfit.quoted;
        pushes = new double[quoted.vols.length];
        gradients[Smile.ATM_VOL][LEVEL] = 1;
    }

    /** Reads the parameters off the fit. A flat smile has rho and nu of zero, and they count as held there. */
    void read(Smile smile) {
        double level = fit.point[LEVEL];
        double skew = fit.point[SKEW];
        double fold = misfit.fold(fit.point);
        double phi = Fold.root(fold);
        double alpha = level / misfit.atmLevel * phi;
        lambda = Math.sqrt(SmileShape.lambdaSquared(skew, fit.point[WINGS]));
        double perLambda = fit.isFlat() ? 0 : 1 / lambda;
        double rho = fit.isRhoAtBound() ? Math.copySign(SmileShape.MAX_RHO, skew) : skew * perLambda;
        smile.alpha = alpha;
        smile.beta = misfit.beta;
        smile.rho = Math.max(-SmileShape.MAX_RHO, Math.min(SmileShape.MAX_RHO, rho));
        smile.nu = lambda * alpha;
        smile.atmVol = level;

        double perSteepness = 1 / (1 + 3 * fold * phi * phi);
        double byCorrection = fit.isFlat() ? 0 : -alpha * alpha * alpha * quoted.time * perSteepness;
        double[] ofAlpha = gradients[Smile.ALPHA];
        ofAlpha[LEVEL] = perSteepness / misfit.atmLevel;
        ofAlpha[SKEW] = byCorrection * (misfit.atmCoupling + (SmileShape.STRETCH / 6 - 0.25) * skew);
        ofAlpha[WINGS] = byCorrection / 12;
        gradients[Smile.RHO][SKEW] = fit.point[WINGS] * perLambda * perLambda * perLambda;
        gradients[Smile.RHO][WINGS] = -0.5 * rho * perLambda * perLambda;
        gradients[Smile.NU][LEVEL] = lambda * ofAlpha[LEVEL];
        gradients[Smile.NU][SKEW] = lambda * ofAlpha[SKEW] + alpha * SmileShape.STRETCH * rho;
        gradients[Smile.NU][WINGS] = lambda * ofAlpha[WINGS] + alpha * 0.5 * perLambda;
    }

    /** Writes each output's derivative to each quote. */
    void byQuote(double[][] byOutput) {
        for (int k = 0; k < quoted.count; k++) {
            pushes[k] = quoted.weights[k] - quoted.weightByVol[k] * (misfit.vols[k] - quoted.vols[k]);
        }
        for (int output = 0; output < gradients.length; output++) {
            double[] gradient = gradients[output];
            byQuote(gradient[LEVEL], gradient[SKEW], gradient[WINGS], byOutput[output]);
        }
    }

    /** After that, writes the derivative to each quote of anything that has this gradient in level, skew and wings. */
    void byQuote(double level, double skew, double wings, double[] byQuote) {
        Quadratic quadratic = misfit.quadratic;
        quadratic.solve(level, skew, wings, adjoint);
        double onLevel = adjoint[LEVEL];
        double onSkew = adjoint[SKEW];
        double onWings = adjoint[WINGS];
        for (int k = 0; k < quoted.count; k++) {
            byQuote[k] =
                    pushes[k] * (onLevel * misfit.byLevel[k] + onSkew * misfit.bySkew[k] + onWings * misfit.byWings[k]);
        }
        int anchor = fit.anchor();
        if (anchor >= 0) {
            byQuote[anchor] += fit.anchorShare() * (level - onSkew * quadratic.h10 - onWings * quadratic.h20);
        }
    }

    /** Writes each output's derivative to beta or the forward, given the misfit that {@link HaganJets} has just made. */
    void byVariable(Jet value, int variable, double[] byOutput) {
        for (int output = 0; output < gradients.length; output++) {
            double[] gradient = gradients[output];
            byOutput[output] = response(gradient[LEVEL], gradient[SKEW], gradient[WINGS], value, variable);
        }
        double direct = misfit.jets.alpha.by(variable);
        byOutput[Smile.ALPHA] += direct;
        byOutput[Smile.NU] += lambda * direct;
        byOutput[Smile.BETA] = variable == Jet.BETA ? 1 : 0;
    }

    /** The derivative to beta or the forward, through the fit, of anything that has this gradient. */
    double response(double level, double skew, double wings, Jet value, int variable) {
        misfit.quadratic.solve(level, skew, wings, adjoint);
        return -adjoint[LEVEL] * value.by(LEVEL, variable)
                - adjoint[SKEW] * value.by(SKEW, variable)
                - adjoint[WINGS] * value.by(WINGS, variable);
    }
}
