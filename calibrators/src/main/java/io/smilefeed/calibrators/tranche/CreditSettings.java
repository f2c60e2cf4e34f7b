package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.config.Setting;
import java.util.List;

/** The settings of the tranche models. */
final class CreditSettings {
    static final Setting<Interpolation> INTERPOLATION = Setting.choice(
            "credit.interpolation",
            Interpolation.ARBITRAGE_FREE,
            "The smile between quoted detachments: arbitrage-free, linear, steffen, bezier, integral, exponential or convolution.");

    static final Setting<LossEngine.Kind> ENGINE = Setting.choice(
            "credit.engine", LossEngine.Kind.RECURSION, "The law of a pool's loss: recursion, large-pool or beta.");

    static final Setting<Double> COUPON = Setting.number(
            "credit.trancheCoupon", 100, 0, 10_000, "The running coupon in bp of a tranche whose key gives none.");

    static final Setting<Integer> POOL_SIZE = Setting.integer(
            "credit.poolSize", 125, 1, 2_000, "The number of equal names in an index that has no constituents.");

    static final List<Setting<?>> ALL = List.of(INTERPOLATION, ENGINE, COUPON, POOL_SIZE);

    private CreditSettings() {}
}
