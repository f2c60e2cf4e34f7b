package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.core.slice.Decimals;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The annual forwards of today's curves, and the frozen weights that make a swap rate of them. */
final class AnnualForwards {
    private final double[] discounts;

    /** Each forward plus the shift; empty in the normal model, which has no use for them. */
    private final double[] shifted;

    /** {@code shift} is NaN in the normal model. */
    AnnualForwards(IndexCurves curves, int reach, double shift) {
        discounts = IntStream.rangeClosed(0, reach)
                .mapToDouble(curves.discount()::discountAt)
                .toArray();
        shifted = IntStream.range(0, Double.isNaN(shift) ? 0 : reach)
                .mapToDouble(
                        i -> curves.forecast().discountAt(i) / curves.forecast().discountAt(i + 1) - 1 + shift)
                .toArray();
        for (int i = 1; i < shifted.length; i++) {
            if (!(shifted[i] > 0)) {
                StringBuilder note =
                        new StringBuilder("The forward of " + curves.forecast().id() + " from " + i + "Y is ");
                throw new CalibrationException(Decimals.append(note, 100 * (shifted[i] - shift), 4)
                        + "%, which a lognormal model needs a larger " + CovarianceSettings.SHIFT.name() + " for.");
            }
        }
    }

    double annuity(Basket basket) {
        return Arrays.stream(discounts, basket.expiry() + 1, basket.end() + 1).sum();
    }

    /** Each forward's part of the shifted swap rate; in the normal model, its weight in the swap rate. */
    double[] parts(Basket basket) {
        double annuity = annuity(basket);
        return IntStream.range(basket.expiry(), basket.end())
                .mapToDouble(i -> discounts[i + 1] / annuity * (shifted.length == 0 ? 1 : shifted[i]))
                .toArray();
    }

    /** The weights of the forwards' vols in the swap rate's. They sum to 1. */
    double[] weights(Basket basket) {
        double[] parts = parts(basket);
        double sum = Arrays.stream(parts).sum();
        return Arrays.stream(parts).map(part -> part / sum).toArray();
    }

    VarianceMap map(Basket basket, double unit) {
        return new VarianceMap(
                unit,
                basket.expiry(),
                shifted.length == 0 ? Double.NaN : Arrays.stream(parts(basket)).sum());
    }

    boolean sameAs(AnnualForwards other) {
        return Arrays.equals(discounts, other.discounts) && Arrays.equals(shifted, other.shifted);
    }
}
