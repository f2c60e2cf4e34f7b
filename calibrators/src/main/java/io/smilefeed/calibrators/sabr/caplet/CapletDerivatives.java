package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.sabr.smile.Smile;
import io.smilefeed.calibrators.sabr.smile.VolSlopes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of caplet smiles to one kind of quote, by the chain rule back through however each smile came about:
 * its fit, its term's beta, the caplets that it borrows from, and the liquid caps.
 */
final class CapletDerivatives {
    private static final int OUTPUTS = Smile.OUTPUTS.size();

    private final CapletSmile[] caplets;
    private final LiquidCaps liquidCaps;
    private final CapletInputs inputs;
    private final boolean relative;
    private final VolSlopes slopes = new VolSlopes();
    private final double[] oneVol;

    // By caplet and output, the derivatives of a fit to a beta that it was given, its forward, and all its strikes.
    private final double[][] byBeta;
    private final double[][] byForward;
    private final double[][] byStrikes;

    /** By pillar, the derivatives of its ATM vol. */
    private final double[][] pillars;

    CapletDerivatives(CapletSmiles smiles, CapletInputs inputs) {
        this.caplets = smiles.caplets;
        this.liquidCaps = smiles.liquidCaps;
        this.inputs = inputs;
        relative = smiles.columns.relative;
        oneVol = new double[smiles.columns.strips.length];
        byBeta = new double[caplets.length][OUTPUTS];
        byForward = new double[caplets.length][OUTPUTS];
        byStrikes = new double[caplets.length][OUTPUTS];
        pillars = new double[liquidCaps.caps.size()][inputs.size()];
    }

    /** Call it for each caplet that has changed, and then {@link #preparePillars}. */
    void prepare(CapletSmile caplet) {
        if (caplet.isFitted && caplet.betaSource != null && !caplet.ownsBeta()) {
            caplet.fitted.byBeta(byBeta[caplet.index]);
        }
        if (caplet.isFitted && inputs.movesCurve()) {
            caplet.fitted.byRates(1, 0, byForward[caplet.index]);
        }
        if (caplet.isFitted && inputs.movesCurve() && relative) {
            caplet.fitted.byRates(0, 1, byStrikes[caplet.index]);
        }
    }

    /** The liquid caps stay repriced, so the pillars make up for whatever else moves their values. */
    void preparePillars() {
        for (int pillar = 0; pillar < liquidCaps.count(); pillar++) {
            double[] gap = pillars[pillar];
            int cap = liquidCaps.active(pillar);
            Arrays.fill(gap, 0);
            inputs.addCapValue(cap, 1, gap);
            for (int i = 0; i < liquidCaps.caps.get(cap).caplets(); i++) {
                subtractHeldValue(cap, caplets[i], gap);
            }
        }
        liquidCaps.solve(pillars);
    }

    /** Adds a multiple of an output's gradient to a column. */
    void add(CapletSmile caplet, int output, double scale, double[] byQuote) {
        if (caplet.isRepriced && output == Smile.ATM_VOL) {
            for (int pillar = 0; pillar < liquidCaps.count(); pillar++) {
                double weight = scale * liquidCaps.weight(pillar, caplet);
                for (int row = 0; weight != 0 && row < inputs.size(); row++) {
                    byQuote[row] += weight * pillars[pillar][row];
                }
            }
        } else if (caplet.isRepriced && output == Smile.ALPHA) {
            double perAtmVol = scale / slopes.at(caplet.smile, 0).byAlpha;
            add(caplet, Smile.ATM_VOL, perAtmVol, byQuote);
            addVolWithAlphaHeld(caplet, 0, true, -perAtmVol, byQuote);
        } else if (caplet.isFitted) {
            addFitted(caplet, output, scale, byQuote);
        } else {
            addBorrowed(caplet, output, scale, byQuote);
        }
    }

    private void addFitted(CapletSmile caplet, int output, double scale, double[] byQuote) {
        if (output != Smile.BETA || caplet.ownsBeta()) {
            inputs.addVols(caplet, caplet.fitted.byQuote[output], scale, byQuote);
        }
        if (inputs.movesCurve()) {
            inputs.addForward(caplet.index, scale * byForward[caplet.index][output], byQuote);
            inputs.addOrigin(caplet.term, scale * byStrikes[caplet.index][output], byQuote);
        }
        if (caplet.betaSource != null && !caplet.ownsBeta()) {
            addFitted(caplet.betaSource, Smile.BETA, scale * byBeta[caplet.index][output], byQuote);
        }
    }

    private void addBorrowed(CapletSmile caplet, int output, double scale, double[] byQuote) {
        switch (output) {
            case Smile.ALPHA -> {
                int matched = caplet.quoted.nearest();
                double offset = caplet.quoted.offsets[matched];
                double perVol = scale / slopes.at(caplet.smile, offset).byAlpha;
                Arrays.fill(oneVol, 0);
                oneVol[matched] = 1;
                inputs.addVols(caplet, oneVol, perVol, byQuote);
                inputs.addOrigin(caplet.term, -perVol * slopes.byStrike, byQuote);
                addVolWithAlphaHeld(caplet, offset, false, -perVol, byQuote);
            }
            case Smile.ATM_VOL -> {
                addBorrowed(caplet, Smile.ALPHA, scale * slopes.at(caplet.smile, 0).byAlpha, byQuote);
                addVolWithAlphaHeld(caplet, 0, true, scale, byQuote);
            }
            case Smile.BETA -> {
                if (caplet.betaSource != null) {
                    addFitted(caplet.betaSource, Smile.BETA, scale, byQuote);
                }
            }
            default -> {
                addLent(caplet, caplet.earlier, 1 - caplet.laterWeight, output, scale, byQuote);
                addLent(caplet, caplet.later, caplet.laterWeight, output, scale, byQuote);
            }
        }
    }

    private void addLent(
            CapletSmile caplet,
            @Nullable CapletSmile lender,
            double weight,
            int output,
            double scale,
            double[] byQuote) {
        if (lender != null) {
            double share = output == Smile.NU ? caplet.borrowing.nuShare(weight, lender.smile, caplet.smile) : weight;
            addFitted(lender, output, scale * share, byQuote);
        }
    }

    /** The gradient of the vol at a strike that stays put, or at the money, as all but alpha moves. */
    private void addVolWithAlphaHeld(
            CapletSmile caplet, double offset, boolean atMoney, double scale, double[] byQuote) {
        slopes.at(caplet.smile, offset);
        addShape(caplet, scale * slopes.byRho, scale * slopes.byNu, scale * slopes.byBeta, byQuote);
        inputs.addForward(caplet.index, scale * (slopes.byForward + (atMoney ? slopes.byStrike : 0)), byQuote);
    }

    private void addShape(CapletSmile caplet, double onRho, double onNu, double onBeta, double[] byQuote) {
        add(caplet, Smile.RHO, onRho, byQuote);
        add(caplet, Smile.NU, onNu, byQuote);
        add(caplet, Smile.BETA, onBeta, byQuote);
    }

    /** Takes off the gradient of a caplet's part in a liquid cap's time value, with its ATM vol held. */
    private void subtractHeldValue(int cap, CapletSmile caplet, double[] gap) {
        LiquidCaps.Leg leg = liquidCaps.leg(cap, caplet);
        VolSlopes atStrike = leg.slopes;
        VolSlopes atMoney = slopes.at(caplet.smile, 0);
        double vega = -leg.weight * leg.option.vega;
        double offset = vega * atStrike.byAlpha / atMoney.byAlpha;
        addShape(
                caplet,
                vega * atStrike.byRho - offset * atMoney.byRho,
                vega * atStrike.byNu - offset * atMoney.byNu,
                vega * atStrike.byBeta - offset * atMoney.byBeta,
                gap);
        double onForward = vega * atStrike.byForward - offset * (atMoney.byForward + atMoney.byStrike);
        inputs.addForward(caplet.index, onForward - leg.weight * leg.option.byForward, gap);
        inputs.addCapStrike(cap, vega * atStrike.byStrike - leg.weight * leg.option.byStrike, gap);
        inputs.addWeight(caplet.index, -leg.option.price, gap);
    }
}
