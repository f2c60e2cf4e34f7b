package io.smilefeed.calibrators.curve;

/**
 * The two legs of a swap, on the grids of its forecast and discount curves, which are one for an overnight index.
 *
 * <pre>floating = Σ (P(start) / P(end) − 1) D(payment)      annuity = Σ accrual × D(payment)</pre>
 */
final class SwapLegs {
    private final DiscountGrid forecast;
    private final DiscountGrid discount;
    private final int[] boundaries;
    private final int[] floatingPayments;
    private final int[] fixedPayments;
    private final double[] accruals;

    SwapLegs(SwapDates dates, DiscountGrid forecast, DiscountGrid discount) {
        this.forecast = forecast;
        this.discount = discount;
        boundaries = forecast.points(dates.floating());
        floatingPayments = discount.points(dates.floatingPayments());
        fixedPayments = discount.points(dates.fixedPayments());
        accruals =
                dates.fixedAccruals().stream().mapToDouble(Double::doubleValue).toArray();
    }

    double floating() {
        double[] p = forecast.factors;
        double[] d = discount.factors;
        double sum = 0;
        for (int i = 0; i < floatingPayments.length; i++) {
            sum += (p[boundaries[i]] / p[boundaries[i + 1]] - 1) * d[floatingPayments[i]];
        }
        return sum;
    }

    double annuity() {
        double[] d = discount.factors;
        double sum = 0;
        for (int i = 0; i < fixedPayments.length; i++) {
            sum += accruals[i] * d[fixedPayments[i]];
        }
        return sum;
    }

    double rate() {
        return floating() / annuity();
    }

    /**
     * The derivative of floating − fixedRate × annuity when each point of the forecast grid that lies after a time
     * moves its log by its slope.
     */
    double derivative(double fixedRate, double[] slopes, double afterTime) {
        double[] p = forecast.factors;
        double[] d = discount.factors;
        boolean oneCurve = forecast.equals(discount);
        double sum = 0;
        for (int i = floatingPayments.length - 1; i >= 0 && discount.times[floatingPayments[i]] > afterTime; i--) {
            double growth = p[boundaries[i]] / p[boundaries[i + 1]];
            double bySlope = growth * (slopes[boundaries[i]] - slopes[boundaries[i + 1]]);
            sum += (oneCurve ? bySlope + (growth - 1) * slopes[floatingPayments[i]] : bySlope) * d[floatingPayments[i]];
        }
        for (int i = fixedPayments.length - 1;
                oneCurve && i >= 0 && discount.times[fixedPayments[i]] > afterTime;
                i--) {
            sum -= fixedRate * accruals[i] * d[fixedPayments[i]] * slopes[fixedPayments[i]];
        }
        return sum;
    }

    /** Adds {@code scale} times the floating leg's derivative to the forecast curve's nodes, with discounting held. */
    void addFloatingByForecast(double scale, double[] byNode) {
        double[] p = forecast.factors;
        double before = 0;
        for (int i = 0; i < floatingPayments.length; i++) {
            double term = scale * p[boundaries[i]] / p[boundaries[i + 1]] * discount.factors[floatingPayments[i]];
            forecast.addGradient(boundaries[i], term - before, byNode);
            before = term;
        }
        forecast.addGradient(boundaries[floatingPayments.length], -before, byNode);
    }

    /** Adds {@code scale} times the floating leg's derivative to the discount curve's nodes, with the forwards held. */
    void addFloatingByDiscount(double scale, double[] byNode) {
        double[] p = forecast.factors;
        for (int i = 0; i < floatingPayments.length; i++) {
            double coupon = p[boundaries[i]] / p[boundaries[i + 1]] - 1;
            discount.addGradient(floatingPayments[i], scale * coupon * discount.factors[floatingPayments[i]], byNode);
        }
    }

    /** Adds the par rate's derivative to the discount curve's nodes, with the forwards held. */
    void addRateByDiscount(double[] byNode) {
        double annuity = annuity();
        addFloatingByDiscount(1 / annuity, byNode);
        addAnnuityByDiscount(-floating() / (annuity * annuity), byNode);
    }

    void addAnnuityByDiscount(double scale, double[] byNode) {
        for (int i = 0; i < fixedPayments.length; i++) {
            discount.addGradient(fixedPayments[i], scale * accruals[i] * discount.factors[fixedPayments[i]], byNode);
        }
    }
}
