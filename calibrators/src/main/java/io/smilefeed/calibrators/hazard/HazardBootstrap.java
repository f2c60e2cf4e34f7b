package io.smilefeed.calibrators.hazard;

import io.smilefeed.core.credit.SurvivalCurve;
import io.smilefeed.core.math.RisingRoot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Solves a name's hazard rates from the shortest contract up, and their derivatives to its quotes. */
final class HazardBootstrap {
    /** A name at this rate is expected to default within four days. */
    private static final double HIGHEST_HAZARD = 100;

    /** In value per unit notional: 1e-10 bp a year. */
    private static final double TOLERANCE = 1e-14;

    final double[] times;
    final double[] hazards;

    /** The contract that each node matches. */
    final int[] contractOfNode;

    /** The derivative of each node's hazard rate to each contract's quote, and then to the recovery. */
    final double[][] jacobian;

    /** Per contract: its clean annuity, or the nearest quote that would work if it is left out. */
    final double[] annuities;

    final double[] nearest;
    final boolean[] tooLow;
    int nodes;

    private final CdsSchedule schedule;
    private final List<CdsQuote> contracts;
    private final RisingRoot root = new RisingRoot(TOLERANCE);
    private final CdsLegs last = new CdsLegs();

    /** What each node's period adds to a longer contract. */
    private final CdsLegs[] passed;

    HazardBootstrap(CdsSchedule schedule, List<CdsQuote> contracts) {
        this.schedule = schedule;
        this.contracts = contracts;
        int size = contracts.size();
        times = new double[size];
        hazards = new double[size];
        contractOfNode = new int[size];
        jacobian = new double[size][size + 1];
        annuities = new double[size];
        nearest = new double[size];
        tooLow = new boolean[size];
        passed = Stream.generate(CdsLegs::new).limit(size).toArray(CdsLegs[]::new);
    }

    /** Solves again from a contract on. The nodes before it stand. */
    void solve(int firstContract, double lossGivenDefault) {
        while (nodes > 0 && contractOfNode[nodes - 1] >= firstContract) {
            nodes--;
        }
        for (int k = firstContract; k < contracts.size(); k++) {
            match(k, lossGivenDefault);
        }
    }

    private void match(int k, double lossGivenDefault) {
        CdsQuote contract = contracts.get(k);
        double coupon = contract.coupon();
        double protection = 0;
        double annuity = -schedule.accrued;
        for (int node = 0; node < nodes; node++) {
            protection += passed[node].protection;
            annuity += passed[node].annuity;
        }
        double known = lossGivenDefault * protection - coupon * annuity - contract.upfront();
        root.start(0, HIGHEST_HAZARD, guess(k, lossGivenDefault));
        do {
            passTo(k, root.x(), last);
            schedule.ending[k].addTo(last, root.x());
        } while (root.step(known + last.value(lossGivenDefault, coupon), last.slope(lossGivenDefault, coupon)));
        protection += last.protection;
        annuities[k] = annuity + last.annuity;
        if (!root.found()) {
            tooLow[k] = root.isBelowRange();
            nearest[k] = contract.implied(lossGivenDefault * protection, annuities[k]);
            return;
        }
        differentiate(k, lossGivenDefault, protection);
        if (k < schedule.passing.length) {
            passTo(k + 1, root.x(), passed[nodes]);
        }
        times[nodes] = schedule.times[k];
        hazards[nodes] = root.x();
        contractOfNode[nodes++] = k;
    }

    /** The credit triangle. It uses no earlier solution, so a result depends on the standing quotes alone. */
    private double guess(int k, double lossGivenDefault) {
        double start = nodes == 0 ? 0 : times[nodes - 1];
        double loss =
                contracts.get(k).coupon() * schedule.times[k] + contracts.get(k).upfront();
        return (loss / lossGivenDefault - SurvivalCurve.cumulativeHazard(times, hazards, nodes, start))
                / (schedule.times[k] - start);
    }

    /** Sums the stretches from the last node up to the one in which a contract ends. */
    private void passTo(int contract, double hazard, CdsLegs legs) {
        legs.start(nodes == 0 ? schedule.startingDiscount() : passed[nodes - 1].riskyDiscount);
        for (int k = nodes == 0 ? 0 : contractOfNode[nodes - 1] + 1; k < contract; k++) {
            schedule.passing[k].addTo(legs, hazard);
        }
    }

    /** The contract's value stays zero. An earlier rate moves its own period, and survival to all that follows. */
    private void differentiate(int k, double lossGivenDefault, double protection) {
        double coupon = contracts.get(k).coupon();
        double slope = last.slope(lossGivenDefault, coupon);
        double[] row = jacobian[nodes];
        Arrays.fill(row, 0);
        row[k] = (contracts.get(k).isSpread() ? annuities[k] : 1) / slope;
        row[contracts.size()] = protection / slope;
        double later = last.value(lossGivenDefault, coupon);
        for (int node = nodes - 1; node >= 0; node--) {
            double share = (passed[node].slope(lossGivenDefault, coupon) - passed[node].elapsed * later) / slope;
            for (int quote = 0; quote < row.length; quote++) {
                row[quote] -= share * jacobian[node][quote];
            }
            later += passed[node].value(lossGivenDefault, coupon);
        }
    }
}
