package io.smilefeed.calibrators.sabr.smile;

import static io.smilefeed.calibrators.sabr.smile.Jet.BETA;
import static io.smilefeed.calibrators.sabr.smile.Jet.FORWARD;
import static io.smilefeed.calibrators.sabr.smile.Jet.LEVEL;
import static io.smilefeed.calibrators.sabr.smile.Jet.SKEW;
import static io.smilefeed.calibrators.sabr.smile.Jet.WINGS;

import io.smilefeed.core.sabr.SabrFormula;

/** {@link SabrFormula} on jets, for the derivatives to beta and the forward. Its results last until the next start. */
final class HaganJets {
    private final QuotedSmile quoted;
    private final Jet.Tape tape = new Jet.Tape();
    private final ZOverX z = new ZOverX();
    private final Jet unset = tape.constant(Double.NaN);
    private final int empty = tape.mark();
    private double forwardMove;
    private double strikeMove;
    private boolean invariant;
    private Jet beta = unset;
    private Jet complement = unset;
    private Jet forward = unset;
    private Jet logForward = unset;
    private Jet lambdaSquared = unset;
    private Jet curvature = unset;
    private Jet atmVol = unset;
    Jet skew = unset;
    Jet alpha = unset;

    /** The g of {@link Fold}. */
    Jet fold = unset;

    HaganJets(QuotedSmile quoted) {
        this.quoted = quoted;
    }

    /** Makes {@link Jet#FORWARD} stand for a move of the forward and of all strikes at these rates. */
    void aim(double ofForward, double ofStrikes) {
        forwardMove = ofForward;
        strikeMove = ofStrikes;
    }

    /** Starts at a point of level, skew and wings. With beta in play, beta 0 is no special case. */
    void start(double[] point, double betaValue, boolean betaInPlay) {
        tape.release(empty);
        invariant = !betaInPlay && quoted.formula.isTranslationInvariant(betaValue);
        atmVol = tape.linear(point[LEVEL], LEVEL, 1);
        skew = tape.linear(point[SKEW], SKEW, 1);
        Jet skewSquared = skew.square();
        lambdaSquared = tape.linear(point[WINGS], WINGS, 1).add(SmileShape.STRETCH, skewSquared);
        curvature = lambdaSquared.affine(1.0 / 12, 0).add(-1.0 / 8, skewSquared);
        Jet guess = atmVol;
        Jet correction = curvature;
        if (!invariant) {
            beta = tape.linear(betaValue, BETA, 1);
            complement = beta.affine(-1, 1);
            forward = tape.linear(quoted.forward, FORWARD, forwardMove);
            logForward = forward.log();
            Jet power = complement.times(logForward).exp();
            guess = atmVol.times(quoted.formula == SabrFormula.LOGNORMAL ? power : power.times(forward.inverse()));
            correction = correction(power.inverse());
        }
        fold = correction.times(guess.square()).affine(quoted.time, 0);
        alpha = guess.times(Fold.root(fold));
    }

    /** Half the weighted sum of squared errors, with the barrier. It also gives each vol's derivative to beta. */
    Jet misfit(double[] volByBeta) {
        Jet sum = tape.constant(0);
        if (fold.value < Fold.GUARD) {
            sum.add(1, Fold.barrier(fold, quoted.unit()));
        }
        int mark = tape.mark();
        for (int k = 0; k < quoted.count; k++) {
            Jet error = vol(quoted.offsets[k]).affine(1, -quoted.vols[k]);
            volByBeta[k] = error.by(BETA);
            double weightMove = forwardMove * quoted.weightByForward[k] + strikeMove * quoted.weightByStrike[k];
            sum.add(0.5, error.square().times(tape.linear(quoted.weights[k], FORWARD, weightMove)));
            tape.release(mark);
        }
        return sum;
    }

    private Jet vol(double offset) {
        Jet moneyness = tape.linear(-offset, FORWARD, forwardMove - strikeMove);
        if (invariant) {
            return atmVol.times(zOverX(moneyness));
        }
        Jet logStrike =
                tape.linear(quoted.forward + offset, FORWARD, strikeMove).log();
        Jet log = logStrike.affine(-1, 0).add(1, logForward);
        Jet logMean = logStrike.affine(0.5, 0).add(0.5, logForward);
        Jet power = complement.times(logMean).exp();
        Jet perPower = power.inverse();
        Jet level = perPower.times(sinhRatio(complement.times(log)).inverse());
        Jet distance = log;
        if (quoted.formula != SabrFormula.LOGNORMAL) {
            Jet mean = logMean.exp();
            level = level.times(mean).times(sinhRatio(log));
            distance = quoted.formula == SabrFormula.NORMAL ? log : moneyness.times(mean.inverse());
        }
        Jet growth = correction(perPower).times(alpha.square()).affine(quoted.time, 1);
        return alpha.times(level).times(growth).times(zOverX(distance.times(power)));
    }

    /** Hagan's correction in time, over alpha squared. */
    private Jet correction(Jet perPower) {
        Jet convexity = complement.square().affine(1.0 / 24, quoted.formula == SabrFormula.LOGNORMAL ? 0 : -1.0 / 24);
        return convexity
                .times(perPower)
                .add(0.25, beta.times(skew))
                .times(perPower)
                .add(1, curvature);
    }

    private Jet zOverX(Jet distance) {
        Jet u = skew.times(distance);
        Jet w = lambdaSquared.times(distance.square());
        z.at(u.value, w.value);
        return u.through(z.value, z.byU, z.byUU)
                .add(1, w.through(0, z.byW, z.byWW))
                .curve(z.byUW, u, w);
    }

    private static Jet sinhRatio(Jet x) {
        double square = x.value * x.value;
        return x.through(
                1 + square * (1.0 / 24 + square / 1920), x.value * (1.0 / 12 + square / 480), 1.0 / 12 + square / 160);
    }
}
