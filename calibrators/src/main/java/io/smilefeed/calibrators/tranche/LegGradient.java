package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.RecursionAdjoint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The derivatives of one base tranche's legs: to the index's quotes, each name's spreads, and each name's default. */
final class LegGradient {
    final double[] protection;
    final double[] annuity;

    private final Pool pool;
    private final int maturity;
    private final int firstSpread;
    private final int firstDefault;

    LegGradient(TermLegs legs) {
        pool = legs.pool;
        maturity = legs.maturity;
        firstSpread = pool.scaling.contracts.size();
        firstDefault = firstSpread + pool.weights.length;
        protection = new double[firstDefault + pool.weights.length];
        annuity = new double[protection.length];
    }

    /** Starts with today, when a default is paid at once, up to the tranche's depth. */
    void start(double depth, double[] writeDowns) {
        Arrays.fill(protection, 0);
        Arrays.fill(annuity, 0);
        for (int name = 0; name < writeDowns.length; name++) {
            protection[firstDefault + name] =
                    (1 + pool.dates.protectionPerLoss(0, maturity)) * Math.min(depth, pool.losses[name]);
            annuity[firstDefault + name] =
                    -pool.dates.annuityPerNotional(0, maturity) * Math.min(depth, writeDowns[name]);
        }
    }

    /** Adds a date of a tranche that losses can pass, from the adjoint's result there. */
    void add(int date, PoolTangents tangents, RecursionAdjoint adjoint) {
        add(
                date,
                tangents,
                adjoint.byProbability,
                adjoint.byDefault,
                protection,
                pool.dates.protectionPerLoss(date, maturity));
        add(
                date,
                tangents,
                adjoint.byProbability,
                adjoint.byDefault,
                annuity,
                -pool.dates.annuityPerNotional(date, maturity));
    }

    /** Adds a date of a tranche that takes every loss, and loses these amounts of notional to each default. */
    void addWhole(int date, PoolTangents tangents, double[] writeDowns) {
        add(date, tangents, pool.losses, null, protection, pool.dates.protectionPerLoss(date, maturity));
        add(date, tangents, writeDowns, null, annuity, -pool.dates.annuityPerNotional(date, maturity));
    }

    void finish(PoolTangents tangents) {
        tangents.toQuotes(protection);
        tangents.toQuotes(annuity);
    }

    /** The derivative of the value to a buyer of protection who pays this coupon. */
    double value(int entry, double coupon) {
        return protection[entry] - coupon * annuity[entry];
    }

    private void add(
            int date,
            PoolTangents tangents,
            double[] byProbability,
            double @Nullable [] byDefault,
            double[] leg,
            double weight) {
        for (int name = 0; name < byProbability.length; name++) {
            leg[firstSpread + name] += weight * byProbability[name] * tangents.perSpread[name];
            leg[firstDefault + name] += weight
                    * (byDefault != null ? byDefault[name] : byProbability[name] * pool.scaling.survivals[date][name]);
        }
        for (int k = 0; k <= pool.scaling.contractOfDate[date]; k++) {
            double sum = 0;
            for (int name = 0; name < byProbability.length; name++) {
                sum += byProbability[name] * tangents.perFactor[k][name];
            }
            leg[k] += weight * sum;
        }
    }
}
