package io.smilefeed.calibrators.curve;

import java.time.LocalDate;
import java.util.List;

/** A swap on an index's curves, as under a swaption. It follows the curves, and reading it allocates nothing. */
public final class ForwardSwap {
    private final Curve forecast;
    private final Curve discount;
    private final SwapDates dates;
    private final SwapLegs legs;

    ForwardSwap(Curve forecast, Curve discount, SwapDates dates) {
        this.forecast = forecast;
        this.discount = discount;
        this.dates = dates;
        this.legs = new SwapLegs(dates, forecast.grid, discount.grid);
    }

    /** The par rate. */
    public double rate() {
        return legs.rate();
    }

    /** The value of the floating leg, which is the par rate times the annuity. */
    public double floatingLeg() {
        return legs.floating();
    }

    /** The value today of a fixed leg that pays a rate of 1. */
    public double annuity() {
        return legs.annuity();
    }

    public LocalDate start() {
        return dates.floating().get(0);
    }

    /** The start, then the end of each floating period. */
    public List<LocalDate> floatingDates() {
        return dates.floating();
    }

    public List<LocalDate> floatingPaymentDates() {
        return dates.floatingPayments();
    }

    public List<LocalDate> fixedPaymentDates() {
        return dates.fixedPayments();
    }

    public List<Double> fixedAccruals() {
        return dates.fixedAccruals();
    }

    /** Adds {@code scale} times the par rate's derivative to each of {@link IndexCurves#quotes}. */
    public void addRateGradient(double scale, double[] byQuote) {
        double[] byNode = forecast.clearedNodeGradient();
        legs.addFloatingByForecast(1 / legs.annuity(), byNode);
        forecast.gradients.carry(byNode, scale, byQuote);
        byNode = discount.clearedNodeGradient();
        legs.addRateByDiscount(byNode);
        discount.gradients.carry(byNode, scale, byQuote);
    }

    /** Adds {@code scale} times the annuity's derivative to each of {@link IndexCurves#quotes}. */
    public void addAnnuityGradient(double scale, double[] byQuote) {
        double[] byNode = discount.clearedNodeGradient();
        legs.addAnnuityByDiscount(1, byNode);
        discount.gradients.carry(byNode, scale, byQuote);
    }
}
