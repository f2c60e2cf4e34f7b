package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.math.Black;
import java.util.List;

/** How a schedule's forwards and weights move with each curve quote, and what that does to a caplet. */
final class CurveShocks extends Node {
    private final CapletSchedule schedule;
    private final Rows forwards;
    private final Rows weights;
    /** For each quote behind the schedule, its place in the rows. */
    private final int[] places;

    private final double[] gradient;

    /** Its rows run over the given quotes, which include those behind the schedule. */
    CurveShocks(CapletSchedule schedule, List<Quote<?>> quotes) {
        this.schedule = schedule;
        forwards = new Rows(schedule.size(), quotes.size());
        weights = new Rows(schedule.size(), quotes.size());
        places = schedule.curves().quotes().stream().mapToInt(quotes::indexOf).toArray();
        gradient = new double[places.length];
    }

    @Override
    protected boolean calibrate() {
        for (int i = 0; i < schedule.size(); i++) {
            schedule.addForwardGradient(i, 1, gradient);
            moveGradientTo(forwards.cleared(i));
            schedule.addWeightGradient(i, 1, gradient);
            moveGradientTo(weights.cleared(i));
        }
        return true;
    }

    double[] forward(int caplet) {
        return forwards.at(caplet);
    }

    /** dK = Σ (w dF + (F − K) dw) / Σ w, for the ATM strike K of the first caplets. */
    void addAtmStrike(double[] sum, int caplets) {
        double atm = schedule.atmStrike(caplets);
        double annuity = 0;
        for (int i = 0; i < caplets; i++) {
            annuity += schedule.weights()[i];
        }
        for (int i = 0; i < caplets; i++) {
            Rows.add(sum, schedule.weights()[i] / annuity, forwards.at(i));
            Rows.add(sum, (schedule.forwards()[i] - atm) / annuity, weights.at(i));
        }
    }

    /** Adds the move in a caplet's time value at a fixed vol, and returns its derivative to the strike. */
    double addValue(double[] sum, double scale, CapletPricer pricer, int caplet, double strike, double vol) {
        double f = schedule.forwards()[caplet] + pricer.shift();
        double k = strike + pricer.shift();
        double t = schedule.times()[caplet];
        boolean call = schedule.forwards()[caplet] <= strike; // the option that is out of the money
        if (pricer.lognormal) {
            add(sum, scale, caplet, Black.timeValue(f, k, t, vol), Black.delta(f, k, t, vol, call));
            return schedule.weights()[caplet] * Black.dualDelta(f, k, t, vol, call);
        }
        double delta = Bachelier.delta(f, k, t, vol, call);
        add(sum, scale, caplet, Bachelier.timeValue(f, k, t, vol), delta);
        return -schedule.weights()[caplet] * delta;
    }

    /** Adds the move in a caplet's vega at a fixed vol, and returns its derivative to the strike. */
    double addVega(double[] sum, double scale, CapletPricer pricer, int caplet, double strike, double vol) {
        double f = schedule.forwards()[caplet] + pricer.shift();
        double k = strike + pricer.shift();
        double t = schedule.times()[caplet];
        double variance = vol * vol * t;
        if (pricer.lognormal) {
            double vega = Black.vega(f, k, t, vol);
            double skew = Black.logMoneyness(f, k) / variance;
            add(sum, scale, caplet, vega, vega * (0.5 - skew) / f);
            return schedule.weights()[caplet] * vega * (0.5 + skew) / k;
        }
        double vega = Bachelier.vega(f, k, t, vol);
        double vanna = vega * (k - f) / variance;
        add(sum, scale, caplet, vega, vanna);
        return -schedule.weights()[caplet] * vanna;
    }

    /** Adds the move in a caplet's or floorlet's intrinsic value, and returns its derivative to the strike. */
    double addIntrinsic(double[] sum, double scale, int caplet, double strike, boolean floor) {
        double moneyness = schedule.forwards()[caplet] - strike;
        double delta = (moneyness > 0 ? 1 : 0) - (floor ? 1 : 0);
        add(sum, scale, caplet, delta * moneyness, delta);
        return -schedule.weights()[caplet] * delta;
    }

    /** d(w p) = p dw + w p′ dF. */
    private void add(double[] sum, double scale, int caplet, double level, double perForward) {
        Rows.add(sum, scale * level, weights.at(caplet));
        Rows.add(sum, scale * perForward * schedule.weights()[caplet], forwards.at(caplet));
    }

    private void moveGradientTo(double[] row) {
        for (int q = 0; q < places.length; q++) {
            row[places[q]] = gradient[q];
            gradient[q] = 0;
        }
    }
}
