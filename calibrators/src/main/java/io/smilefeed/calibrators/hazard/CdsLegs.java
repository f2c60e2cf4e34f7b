package io.smilefeed.calibrators.hazard;

/** Both legs of a swap, summed piece by piece at one hazard rate, with their derivatives to it. */
final class CdsLegs {
    /** Per unit of loss given default. */
    double protection;

    double annuity;
    double protectionSlope;
    double annuitySlope;

    /** Discount factor times survival, at the point reached. */
    double riskyDiscount;

    /** The time over which the hazard rate has applied. */
    double elapsed;

    void start(double startingRiskyDiscount) {
        protection = 0;
        annuity = 0;
        protectionSlope = 0;
        annuitySlope = 0;
        elapsed = 0;
        riskyDiscount = startingRiskyDiscount;
    }

    double value(double lossGivenDefault, double coupon) {
        return lossGivenDefault * protection - coupon * annuity;
    }

    double slope(double lossGivenDefault, double coupon) {
        return lossGivenDefault * protectionSlope - coupon * annuitySlope;
    }
}
