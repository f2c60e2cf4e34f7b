package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.curve.DiscountCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The covariance programme of the shared reference files, and the arithmetic to check a matrix without the model. */
final class ReferenceDay {
    static final String SURFACE = "covariance/USD-SOFR/";
    static final double BP = 1e-4;

    private ReferenceDay() {}

    static TestMarket calibrate(String... settings) {
        List<String> names = names("covariance-quotes.csv");
        Set<String> keys = names.stream().map(ReferenceDay::key).collect(Collectors.toSet());
        return TestMarket.day(
                "usd-2024-06-10",
                key -> !key.startsWith("SWAPTION") || keys.contains(key),
                Stream.concat(
                                Stream.of(
                                        "risk=false",
                                        "models=covariance",
                                        "covariance.instruments=" + String.join(",", names)),
                                Stream.of(settings))
                        .toArray(String[]::new));
    }

    static List<String> names(String file) {
        return TestMarket.reference("usd-2024-06-10/" + file).stream()
                .map(row -> row.get("expiryYears") + "Yx" + row.get("tenorYears") + "Y")
                .toList();
    }

    static String key(String instrument) {
        return "SWAPTION/RATE_NVOL/USD/SOFR/" + instrument.replace('x', '/') + "/ATM";
    }

    /** The frozen weights, from the published curve. */
    static double[] weights(TestMarket market, Basket basket) {
        DiscountCurve curve = DiscountCurve.of(market.slice("curve/USD-SOFR/nodes"));
        double[] discounts = IntStream.rangeClosed(basket.expiry() + 1, basket.end())
                .mapToDouble(curve::discount)
                .toArray();
        double sum = Arrays.stream(discounts).sum();
        return Arrays.stream(discounts).map(discount -> discount / sum).toArray();
    }

    /** wᵀ X w, over the rows of a matrix slice from a label on. */
    static double quadratic(Slice matrix, int firstLabel, double[] w) {
        int firstRow = firstLabel - (int) matrix.column("forward").number(0);
        double sum = 0;
        for (int i = 0; i < w.length; i++) {
            for (int j = 0; j < w.length; j++) {
                sum += w[i]
                        * w[j]
                        * matrix.column(String.valueOf(firstLabel + j)).number(firstRow + i);
            }
        }
        return sum;
    }

    static double stationaryVol(Slice matrix, Basket basket, double[] weights) {
        return Math.sqrt(IntStream.range(0, basket.expiry())
                .mapToDouble(s -> quadratic(matrix, s, weights))
                .average()
                .orElseThrow());
    }

    /** A matrix slice's upper triangle, row by row. */
    static double[] entries(Slice matrix) {
        return IntStream.range(0, matrix.rows())
                .boxed()
                .flatMapToDouble(
                        a -> Arrays.stream(matrix.table().get(1 + a).numbers()).skip(a))
                .toArray();
    }

    static double number(Slice slice, String instrument, String column) {
        return slice.column(column).number(slice.column("instrument").texts().indexOf(instrument));
    }
}
