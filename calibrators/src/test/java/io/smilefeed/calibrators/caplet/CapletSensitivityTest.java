package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Analytic derivatives against bumps, for each method and each form of quote. */
class CapletSensitivityTest {
    /** Far inside the thousandth of a column's largest entry that users are promised. */
    private static final double TOLERANCE = 2e-5;

    private static final int[] YEARS = {1, 2, 3, 5, 7};

    /** A fixed and an ATM column, a mixed-tenor one, one of premiums with spreads, and one with a bad quote. */
    private static TestMarket market(String method, String type, double level) {
        TestMarket market =
                CapTests.risingCurves(0, "caplet.method=" + method, "caplet.tenorCorrelation=0.9", "caplet.band=0.004");
        market.set("CAPFLOOR/SHIFT/EUR/6M", 0.01).set("CAPFLOOR/SHIFT/EUR/3M", 0.02);
        for (int years : YEARS) {
            double vol = level * (1 + 0.04 * Math.sin(years));
            String cap = "CAPFLOOR/" + type + "/EUR/" + years + "Y/";
            String mixed = cap + (years <= 2 ? "3M" : "6M");
            market.set(cap + "6M/0/0/0.02", vol)
                    .set(cap + "6M/1/1/0", vol)
                    .set(mixed + "/0/0/0.04", vol)
                    .set(mixed + "/0/1/0.005", vol);
            market.set(cap + "6M/0/0/0.05", years == 3 ? 6 * vol : vol);
        }
        market.cycle();
        for (int years : YEARS) {
            for (String strike : List.of("0/0/0.03", "0/1/-0.005")) {
                String cap = "CAPFLOOR/" + type + "/EUR/" + years + "Y/6M/";
                double premium = CapTests.premium(
                        market.slice(CapTests.EUR + "0.02"),
                        cap + strike,
                        market.value(cap + "0/0/0.02"),
                        years % 2 == 0);
                market.setBidAsk(
                        cap.replace(type, "PRICE") + strike + (years % 2 == 0 ? "/F" : "/C"),
                        0.997 * premium,
                        1.003 * premium);
            }
        }
        market.cycle();
        return market;
    }

    @ParameterizedTest
    @CsvSource({
        "piecewise-constant, RATE_NVOL, 0.008", "piecewise-constant, RATE_SLNVOL, 0.2",
        "linear, RATE_NVOL, 0.008", "linear, RATE_LNVOL, 0.25",
        "flat-interpolation, RATE_NVOL, 0.008", "flat-interpolation, RATE_LNVOL, 0.25",
        "smooth, RATE_NVOL, 0.008", "smooth, RATE_SLNVOL, 0.2"
    })
    void sensitivitiesEqualBumps(String method, String type, double level) {
        TestMarket market = market(method, type, level);
        assertThat(market.slices("sensitivity/caplet/")).hasSize(9);
        assertThat(market.slices("caplet/").stream().filter(slice -> slice.status() != Status.OK))
                .extracting(Slice::name)
                .containsExactly("0.05");
        assertBumps(market, "sensitivity/");
        assertBumps(market, "curve-sensitivity/");
    }

    @Test
    void sofrSensitivitiesEqualBumps() {
        TestMarket market = TestMarket.day(
                "usd-2025-02-10", key -> key.matches("(MM|IR_SWAP).*SOFR.*|CAPFLOOR.*/(0/0/0.04|1/1/0)"));
        assertThat(market.slices("curve-sensitivity/caplet/")).hasSize(2);
        assertBumps(market, "sensitivity/");
        assertBumps(market, "curve-sensitivity/");
    }

    private static void assertBumps(TestMarket market, String prefix) {
        List<Slice> published = market.slices(prefix + "caplet/");
        for (String quote : published.stream()
                .flatMap(slice -> slice.column("quote").texts().stream())
                .distinct()
                .toList()) {
            List<Slice> slices = published.stream()
                    .filter(slice -> slice.column("quote").texts().contains(quote))
                    .toList();
            double step = 1e-5 * market.value(quote);
            double[] up = shifted(market, quote, step, slices, prefix);
            double[] down = shifted(market, quote, -2 * step, slices, prefix);
            shifted(market, quote, step, slices, prefix);
            int k = 0;
            for (Slice slice : slices) {
                int row = slice.column("quote").texts().indexOf(quote);
                for (Column column : slice.table().subList(1, slice.table().size())) {
                    double largest =
                            Arrays.stream(column.numbers()).map(Math::abs).max().orElseThrow();
                    assertThat(column.number(row))
                            .as("%s, %s to %s", slice.key(), column.name(), quote)
                            .isCloseTo((up[k] - down[k]) / (2 * step), within(TOLERANCE * largest + 1e-8));
                    k++;
                }
            }
        }
    }

    /** Moves a quote with its bid and ask, and reads the vol behind each column of the slices. */
    private static double[] shifted(TestMarket market, String quote, double step, List<Slice> slices, String prefix) {
        Tick tick = new Tick();
        market.graph().forEachQuote(standing -> {
            if (standing.key().text().equals(quote)) {
                tick.set(standing.key(), standing.value() + step, standing.bid() + step, standing.ask() + step);
            }
        });
        market.accept(tick).cycle();
        return slices.stream()
                .flatMapToDouble(slice -> {
                    Column vols =
                            market.slice(slice.key().substring(prefix.length())).column("vol");
                    int period = slice.surface().endsWith("6M") ? 6 : 3;
                    int skipped = slice.surface().endsWith("SOFR") ? 0 : 1;
                    return slice.table().stream()
                            .skip(1)
                            .mapToDouble(column ->
                                    vols.number(Term.parse(column.name()).months() / period - skipped - 1));
                })
                .toArray();
    }
}
