package io.smilefeed.calibrators.sabr.smile;

import io.smilefeed.core.sabr.SabrFormula;

/** The vol of a smile at one strike, and its first derivatives. Owned by one thread. */
public final class VolSlopes {
    /** Newton's method doubles the digits, so the step after one this small is below rounding. */
    private static final double SETTLED = 1e-10;

    private static final int MAX_ITERATIONS = 60;

    /** It may be negative, where {@link SabrFormula#vol} has none. */
    public double vol;

    public double byAlpha;
    public double byRho;
    public double byNu;
    public double byForward;
    public double byStrike;

    /** Zero in the normal formula at beta 0, which a fitted beta reaches only as its bound. */
    public double byBeta;

    private final ZOverX z = new ZOverX();

    // The derivatives to the terms of SabrFormula.
    private double byDistance;
    private double byCorrection;

    /** Evaluates at a strike less the forward. */
    public VolSlopes at(Smile smile, double offset) {
        if (smile.isTranslationInvariant()) {
            combine(smile, 1, -offset, 0, 0);
            byForward = byDistance;
            byStrike = -byDistance;
            byBeta = 0;
            return this;
        }
        SabrFormula formula = smile.formula;
        double beta = smile.beta;
        double forward = smile.forward + smile.shift;
        double strike = forward + offset;
        double log = Math.log(forward / strike);
        double mean = Math.sqrt(forward * strike);
        double logMean = Math.log(mean);
        double power = Math.exp((1 - beta) * logMean);
        double distance = formula.distance(-offset, log, mean, power);
        double convexity = formula.convexity(power, beta);
        double coupling = formula.coupling(power, beta);
        combine(smile, formula.level(log, mean, power, beta), distance, convexity, coupling);

        boolean normal = formula != SabrFormula.LOGNORMAL;
        boolean fromGap = formula == SabrFormula.NORMAL_CONTINUOUS;
        double alpha = smile.alpha;
        double rhoNu = smile.rho * smile.nu;
        double bent = logSinhRatioSlope((1 - beta) * log);
        double byLogPower =
                byDistance * distance - vol - byCorrection * alpha * (2 * convexity * alpha + coupling * rhoNu);
        double byLogMean = (1 - beta) * byLogPower + (normal ? vol : 0) - (fromGap ? byDistance * distance : 0);
        double byLog =
                vol * ((normal ? logSinhRatioSlope(log) : 0) - (1 - beta) * bent) + (fromGap ? 0 : byDistance * power);
        double byGap = fromGap ? byDistance * power / mean : 0;
        byForward = (byLogMean / 2 + byLog) / forward + byGap;
        byStrike = (byLogMean / 2 - byLog) / strike - byGap;
        byBeta = vol * bent * log
                - byLogPower * logMean
                + byCorrection * alpha / power * (rhoNu / 4 - (1 - beta) * alpha / (12 * power));
        return this;
    }

    /** Sets the smile's alpha and ATM vol so that it passes through one vol, and says whether it can. */
    boolean match(Smile smile, double offset, double target) {
        if (!smile.matchAtm(target) || offset == 0) {
            return smile.alpha > 0;
        }
        for (int i = 0; i < MAX_ITERATIONS && at(smile, offset).byAlpha > 0; i++) {
            double step = (target - vol) / byAlpha;
            smile.alpha = Math.max(smile.alpha + step, smile.alpha / 2);
            if (Math.abs(step) < SETTLED * smile.alpha) {
                smile.atmVol = smile.vol(0);
                return smile.atmVol > 0;
            }
        }
        return false;
    }

    /** The vol's move when the parameters move, in the order of {@link Smile#OUTPUTS}, and the forward and strike do. */
    public double along(double[] moves, double rateMove) {
        return (byForward + byStrike) * rateMove
                + byAlpha * moves[Smile.ALPHA]
                + byRho * moves[Smile.RHO]
                + byNu * moves[Smile.NU]
                + byBeta * moves[Smile.BETA];
    }

    private void combine(Smile smile, double level, double distance, double convexity, double coupling) {
        double alpha = smile.alpha;
        double rho = smile.rho;
        double nu = smile.nu;
        double perAlpha = 1 / alpha;
        double zeta = distance * nu * perAlpha;
        z.at(rho * zeta, zeta * zeta);
        double curvature = (2 - 3 * rho * rho) * nu * (1.0 / 24);
        double height =
                alpha * level * (1 + smile.time * (alpha * (convexity * alpha + coupling * rho * nu) + curvature * nu));
        double byZeta = height * (rho * z.byU + 2 * zeta * z.byW);
        vol = height * z.value;
        byCorrection = alpha * level * z.value * smile.time;
        byDistance = byZeta * nu * perAlpha;
        byAlpha = (vol - byZeta * zeta) * perAlpha + byCorrection * (2 * convexity * alpha + coupling * rho * nu);
        byRho = height * z.byU * zeta + byCorrection * nu * (coupling * alpha - rho * nu / 4);
        byNu = byZeta * distance * perAlpha + byCorrection * (coupling * alpha * rho + 2 * curvature);
    }

    /** The derivative of ln(1 + x^2 / 24 + x^4 / 1920). */
    private static double logSinhRatioSlope(double x) {
        return x * (1.0 / 12 + x * x / 480) / (1 + x * x * (1.0 / 24 + x * x / 1920));
    }
}
