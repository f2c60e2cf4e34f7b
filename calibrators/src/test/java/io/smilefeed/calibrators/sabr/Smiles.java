package io.smilefeed.calibrators.sabr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.sabr.SabrSmile;
import io.smilefeed.core.slice.Decimals;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the SABR tests share. */
public final class Smiles {
    public static final double BP = 1e-4;
    public static final String EUR = "swaption-sabr/EUR-EURIBOR/";
    public static final LocalDate TODAY = LocalDate.of(2025, 2, 10);

    @SuppressWarnings("MutablePublicArray") // only tests read it
    public static final double[] OFFSETS = {-0.02, -0.01, -0.005, -0.0025, 0, 0.0025, 0.005, 0.01, 0.02, 0.03};

    private Smiles() {}

    /** A EUR market of its own, with both curves level at a rate. */
    public static TestMarket flatCurves(double rate, String... settings) {
        TestMarket market = new TestMarket("EUR", TODAY, settings);
        for (String term : List.of("1Y", "2Y", "5Y", "10Y", "30Y")) {
            market.set("IR_SWAP/RATE/EUR/2D/1D/" + term, rate - 0.002).set("IR_SWAP/RATE/EUR/2D/6M/" + term, rate);
        }
        return market;
    }

    /** The key of a quote at a point such as {@code 5Y/10Y}. */
    public static String key(String type, String point, double offset) {
        return "SWAPTION/" + type + "/EUR/" + point + (offset == 0 ? "/ATM" : "/Smile/" + Decimals.plain(offset));
    }

    public static TestMarket quote(TestMarket market, String type, String point, DoubleUnaryOperator volByOffset) {
        for (double offset : OFFSETS) {
            market.set(key(type, point, offset), volByOffset.applyAsDouble(offset));
        }
        return market;
    }

    /** Curve quotes, and the swaption quotes of the points whose keys match. */
    public static Predicate<String> swaptions(String points) {
        Pattern wanted = Pattern.compile(".*/(" + points + ")/(ATM|Smile).*");
        return key -> !key.startsWith("CAPFLOOR")
                && (!key.startsWith("SWAPTION") || wanted.matcher(key).matches());
    }

    /** The smiles that differ a little from one in alpha, rho or nu. */
    public static Stream<SabrSmile> around(SabrSmile smile) {
        return IntStream.range(0, 6)
                .mapToObj(i -> {
                    double[] factors = {1, 1, 1};
                    factors[i / 2] += i % 2 == 0 ? 1e-4 : -1e-4;
                    return new SabrSmile(
                            smile.formula(),
                            smile.time(),
                            smile.forward(),
                            smile.alpha() * factors[0],
                            smile.beta(),
                            smile.rho() + factors[1] - 1,
                            smile.nu() * factors[2],
                            smile.shift());
                })
                .filter(near -> Math.abs(near.rho()) <= 0.999);
    }

    public static double[] numbers(Column column) {
        return IntStream.range(0, column.size()).mapToDouble(column::number).toArray();
    }

    /** A value, or with a name such as {@code alpha@2026-02-10} the cell of that caplet. */
    static double output(Slice slice, String name) {
        int at = name.indexOf('@');
        if (at < 0) {
            return slice.number(name);
        }
        int row = IntStream.range(0, slice.rows())
                .filter(i -> slice.column("fixingDate").text(i).equals(name.substring(at + 1)))
                .findFirst()
                .orElseThrow();
        return slice.column(name.substring(0, at)).number(row);
    }

    /** Bumps each of the quotes, and compares with the slices of derivatives. A quote with no row must move nothing. */
    public static void assertEqualsBumps(
            TestMarket market, String kind, List<String> sliceKeys, List<String> quotes, double step) {
        List<Slice> analytic =
                sliceKeys.stream().map(key -> market.slice(kind + "/" + key)).toList();
        for (String quote : quotes) {
            double[] bumped = market.bump(
                    quote,
                    step,
                    moved -> analytic.stream()
                            .flatMapToDouble(slice -> slice.table().stream()
                                    .skip(1)
                                    .mapToDouble(column -> output(
                                            moved.slice(slice.key().substring(kind.length() + 1)), column.name())))
                            .toArray());
            int at = 0;
            for (Slice slice : analytic) {
                int row = IntStream.range(0, slice.rows())
                        .filter(i -> slice.column("quote").text(i).equals(quote))
                        .findFirst()
                        .orElse(-1);
                for (Column column : slice.table().subList(1, slice.table().size())) {
                    double largest =
                            Arrays.stream(numbers(column)).map(Math::abs).max().orElseThrow();
                    assertThat(row < 0 ? 0 : column.number(row))
                            .as("%s: %s by %s", slice.key(), column.name(), quote)
                            .isCloseTo(bumped[at++], within(1e-4 * largest + 1e-12 / step));
                }
            }
        }
    }

    /** Vols agree to a thousandth of a basis point, and rho, nu and beta to 1e-5. */
    public static void assertEqualsCold(TestMarket market, String prefix, String why) {
        TestMarket cold = market.cold();
        assertThat(market.slices(prefix)).isNotEmpty().hasSameSizeAs(cold.slices(prefix));
        for (Slice warm : market.slices(prefix)) {
            Slice expected = cold.slice(warm.key());
            assertThat(warm.status()).as("%s, %s", warm.key(), why).isEqualTo(expected.status());
            assertThat(warm.notes()).as("%s, %s", warm.key(), why).isEqualTo(expected.notes());
            assertClose(warm.values(), expected.values(), warm.key() + ", " + why);
            assertClose(warm.table(), expected.table(), warm.key() + ", " + why);
        }
    }

    private static void assertClose(List<Column> actual, List<Column> expected, String why) {
        for (int i = 0; i < actual.size(); i++) {
            Column column = actual.get(i);
            double tolerance = Set.of("rho", "nu", "beta").contains(column.name()) ? 1e-5 : 1e-3 * BP;
            for (int row = 0; column.type() == Column.Type.NUMBER && row < column.size(); row++) {
                double want = expected.get(i).number(row);
                if (Double.compare(column.number(row), want) != 0) {
                    assertThat(column.number(row))
                            .as("%s: %s", why, column.name())
                            .isCloseTo(want, within(tolerance));
                }
            }
        }
    }
}
