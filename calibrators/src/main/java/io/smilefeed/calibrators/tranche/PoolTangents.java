package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.hazard.HazardCurve;
import java.util.Arrays;

/** How each name's default probability at a date moves with its own spreads, and with each of the index's factors. */
final class PoolTangents {
    /** By name, with the factors held. */
    final double[] perSpread;

    /** By index contract and name. */
    final double[][] perFactor;

    private final Pool pool;
    private final IndexScaling scaling;
    private final double[] hazardShifts;
    private final double[] curveShifts;
    private final double[][] exposures;

    /** The derivative of each contract's value to each factor. It is lower triangular. */
    private final double[][] jacobian;

    PoolTangents(Pool pool) {
        this.pool = pool;
        scaling = pool.scaling;
        int names = pool.weights.length;
        int contracts = scaling.contracts.size();
        perSpread = new double[names];
        hazardShifts = new double[names];
        curveShifts = new double[names];
        perFactor = new double[contracts][names];
        exposures = new double[contracts][names];
        jacobian = new double[contracts][contracts];
    }

    /** Moves to a date. Dates are taken in order, from 1. */
    void advanceTo(int date) {
        if (date == 1) {
            Arrays.fill(hazardShifts, 0);
            Arrays.fill(curveShifts, 0);
            for (int k = 0; k < exposures.length; k++) {
                Arrays.fill(exposures[k], 0);
                Arrays.fill(jacobian[k], 0);
            }
        }
        int contract = scaling.contractOfDate[date];
        for (int name = 0; name < perSpread.length; name++) {
            HazardCurve curve = pool.members.live().get(name).usableCurve();
            double shift = curve == null ? 0 : curve.cumulativeHazardShift(pool.dates.times[date]);
            hazardShifts[name] += scaling.factors[date] * (shift - curveShifts[name]);
            curveShifts[name] = shift;
            perSpread[name] = scaling.survivals[date][name] * hazardShifts[name];
            if (contract >= 0) {
                exposures[contract][name] += scaling.unscaled[date][name] - scaling.unscaled[date - 1][name];
            }
        }
        for (int k = 0; k <= contract; k++) {
            addFactor(date, k);
        }
    }

    /** The last date that {@link #toQuotes} needs for a term: the end of the index period that holds its maturity. */
    int lastDate(int maturity) {
        int contract = scaling.contractOfDate[maturity];
        return contract < 0 ? maturity : Math.max(maturity, scaling.maturities[contract]);
    }

    /** Turns derivatives to the factors, at the start of an array, into derivatives to the index's quotes. */
    void toQuotes(double[] gradient) {
        for (int k = jacobian.length - 1; k >= 0; k--) {
            double multiplier = gradient[k] == 0 ? 0 : gradient[k] / jacobian[k][k];
            for (int earlier = 0; earlier < k; earlier++) {
                gradient[earlier] -= multiplier * jacobian[k][earlier];
            }
            gradient[k] = multiplier * (scaling.contracts.get(k).isSpread() ? annuity(k) : pool.notional);
        }
    }

    /** How far an index quote moves when its spread does. */
    double quotePerSpread(int contract) {
        return scaling.contracts.get(contract).isSpread() ? 1 : annuity(contract) / pool.notional;
    }

    private double annuity(int contract) {
        return scaling.annuity(scaling.maturities[contract], pool.notional);
    }

    private void addFactor(int date, int k) {
        double loss = 0;
        double defaulted = 0;
        for (int name = 0; name < perSpread.length; name++) {
            perFactor[k][name] = scaling.survivals[date][name] * exposures[k][name];
            loss += pool.losses[name] * perFactor[k][name];
            defaulted += pool.weights[name] * perFactor[k][name];
        }
        for (int j = k; j < jacobian.length; j++) {
            int last = scaling.maturities[j];
            if (date <= last) {
                jacobian[j][k] += pool.dates.protectionPerLoss(date, last) * loss
                        + scaling.contracts.get(j).coupon() * pool.dates.annuityPerNotional(date, last) * defaulted;
            }
        }
    }
}
