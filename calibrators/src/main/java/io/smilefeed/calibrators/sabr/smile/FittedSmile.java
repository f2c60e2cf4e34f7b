package io.smilefeed.calibrators.sabr.smile;

/** A smile that is fitted to its quotes, with the derivatives of its parameters. Owned by one thread. */
public final class FittedSmile {
    public final QuotedSmile quoted;
    public final Smile smile;

    /** By output, then by quote. A beta that was given has derivatives of zero. */
    public final double[][] byQuote;

    private final SmileSolver fit;
    private final FitRisk risk;
    private final BetaSearch betaSearch;
    private final double[] byBeta = new double[Smile.OUTPUTS.size()];
    private final double[] scratch;
    private boolean betaFitted;

    public FittedSmile(QuotedSmile quoted, double betaPull) {
        this.quoted = quoted;
        smile = new Smile(quoted.formula, quoted.time);
        fit = new SmileSolver(quoted);
        risk = new FitRisk(fit);
        betaSearch = new BetaSearch(fit, risk, betaPull);
        byQuote = new double[Smile.OUTPUTS.size()][quoted.vols.length];
        scratch = new double[quoted.vols.length];
    }

    public void forget() {
        fit.forget();
    }

    /** Fits at a beta, or with NaN fits beta too, and says whether it found a minimum. */
    public boolean fit(double beta) {
        betaFitted = Double.isNaN(beta);
        return readIf(betaFitted ? betaSearch.search() : fit.fit(beta));
    }

    /** Fits again where only vols and weights have moved since a fit that succeeded. */
    public boolean refit() {
        return readIf(betaFitted ? betaSearch.search() : fit.refit());
    }

    /** Leaves the smile where a cold fit at this beta starts, so that another fitter can be compared from there. */
    public void guess(double beta) {
        fit.misfit.prepare(beta);
        fit.guess();
        risk.read(smile);
    }

    public double modelVol(int k) {
        return fit.misfit.vols[k];
    }

    /** Without weights, and over every quote. */
    public double rms() {
        double squares = 0;
        for (int k = 0; k < quoted.count; k++) {
            double error = modelVol(k) - quoted.vols[k];
            squares += error * error;
        }
        return Math.sqrt(squares / quoted.count);
    }

    /** Writes each output's derivative to a beta that was given. */
    public void byBeta(double[] byOutput) {
        fit.misfit.jets.start(fit.point, smile.beta, true);
        risk.byVariable(fit.misfit.jets.misfit(scratch), Jet.BETA, byOutput);
    }

    /** Writes each output's move when the shifted forward and all shifted strikes move, and the quoted vols do not. */
    public void byRates(double forwardMove, double strikeMove, double[] byOutput) {
        fit.misfit.jets.aim(forwardMove, strikeMove);
        if (betaFitted) {
            Jet value = betaSearch.differentiate();
            risk.byVariable(value, Jet.FORWARD, byOutput);
            double move = betaSearch.byForward(value);
            for (int output = 0; output < byBeta.length; output++) {
                byOutput[output] += byBeta[output] * move;
            }
        } else {
            fit.misfit.jets.start(fit.point, smile.beta, false);
            risk.byVariable(fit.misfit.jets.misfit(scratch), Jet.FORWARD, byOutput);
        }
    }

    public boolean has(Caveat caveat) {
        return switch (caveat) {
            case FLAT -> fit.isFlat();
            case RHO_AT_UPPER_BOUND -> fit.isRhoAtBound() && smile.rho > 0;
            case RHO_AT_LOWER_BOUND -> fit.isRhoAtBound() && smile.rho < 0;
            case NU_HELD_BACK -> fit.isNearFold();
            case ATM_AT_BOUND -> fit.isLevelAtBound();
            case ATM_UNSUPPORTED -> fit.isLevelUnsupported();
            case LOOSE_BETA -> betaFitted && betaSearch.isLoose();
        };
    }

    private boolean readIf(boolean found) {
        if (found) {
            read();
        }
        return found;
    }

    private void read() {
        risk.read(smile);
        risk.byQuote(byQuote);
        if (betaFitted) {
            Jet value = betaSearch.differentiate();
            risk.byVariable(value, Jet.BETA, byBeta);
            betaSearch.byQuote(value, byQuote[Smile.BETA]);
            for (int output = 0; output < Smile.BETA; output++) {
                for (int k = 0; k < quoted.count; k++) {
                    byQuote[output][k] += byBeta[output] * byQuote[Smile.BETA][k];
                }
            }
        }
    }
}
