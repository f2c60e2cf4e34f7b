package io.smilefeed.calibrators.sabr.swaption;

import static io.smilefeed.calibrators.sabr.Smiles.BP;
import static io.smilefeed.calibrators.sabr.Smiles.EUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.sabr.SabrSmile;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Swaption smiles on the shared market days. */
class SwaptionMarketsTest {

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "eur-2024-06-10", "eur-2025-02-10", "usd-2024-06-10", "usd-2025-02-10"})
    void everySmileIsAsGoodAsTheReferenceAndRepricesFromItsParameters(String day) {
        TestMarket exact = TestMarket.day(day, Smiles.swaptions(".*"), "risk=false");
        TestMarket free = TestMarket.day(day, Smiles.swaptions(".*"), "risk=false", "sabr.atm=free");
        String surface = day.startsWith("eur") ? EUR : "swaption-sabr/USD-SOFR/";
        for (Map<String, String> row : TestMarket.reference(day + "/swaptions.csv")) {
            ToDoubleFunction<String> reference = column -> Double.parseDouble(row.get(column));
            Slice slice = exact.slice(surface + row.get("slice"));
            Slice freed = free.slice(slice.key());
            String key = slice.key();
            assertThat(slice.number("time")).as(key).isCloseTo(reference.applyAsDouble("time"), within(1e-9));
            assertThat(slice.number("forward"))
                    .as(key)
                    .isCloseTo(reference.applyAsDouble("forward"), within(0.05 * BP));
            assertThat(slice.number("annuity") / reference.applyAsDouble("annuity"))
                    .as(key)
                    .isCloseTo(1, within(1e-4));
            assertThat(slice.number("rms"))
                    .as(key)
                    .isCloseTo(reference.applyAsDouble("rmsAtmExact"), within(1e-4 * BP));
            assertThat(freed.number("rms")).as(key).isCloseTo(reference.applyAsDouble("rmsFree"), within(1e-4 * BP));
            assertThat(freed.number("alpha"))
                    .as(key)
                    .isCloseTo(reference.applyAsDouble("freeAlpha"), within(1e-3 * BP));
            assertThat(freed.number("rho")).as(key).isCloseTo(reference.applyAsDouble("freeRho"), within(1e-5));
            assertThat(freed.number("nu")).as(key).isCloseTo(reference.applyAsDouble("freeNu"), within(1e-5));
        }
        for (Slice slice : exact.slices(surface)) {
            assertThat(slice.status()).as("%s %s", slice.key(), slice.notes()).isEqualTo(Status.OK);
            assertReprices(slice);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sabr.beta=0.5", "sabr.beta=1", "sabr.beta=fit", "sabr.weights=vega"})
    void everyMethodMatchesEveryAtmQuote(String setting) {
        for (String day : List.of("eur-2016-02-05", "usd-2025-02-10")) {
            for (Slice slice : TestMarket.day(day, Smiles.swaptions(".*"), "risk=false", setting)
                    .slices("swaption-sabr/")) {
                assertReprices(slice);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sabr.atm=exact", "sabr.atm=free", "sabr.beta=0.5", "sabr.beta=fit", "sabr.weights=vega"})
    void ticksLeadToTheSameSmilesAsAColdStart(String setting) {
        long seed = 20250210;
        Random random = new Random(seed);
        TestMarket market = TestMarket.day(
                "eur-2025-02-10", Smiles.swaptions("(3M|4Y|5Y|30Y)/(1Y|2Y|7Y|10Y)"), "risk=false", setting);
        List<String> vols = market.keys("SWAPTION");
        List<String> rates = market.keys("IR_SWAP");
        for (int tick = 1; tick <= 600; tick++) {
            List<String> keys = tick % 40 == 0 ? rates : vols;
            String key = keys.get(random.nextInt(keys.size()));
            double size = tick % 50 == 1 ? 0.5 : 0.01;
            market.set(key, market.value(key) * Math.exp(size * random.nextGaussian()))
                    .cycle();
            if (tick % 200 == 0) {
                Smiles.assertEqualsCold(market, EUR, "seed " + seed);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, exact, equal",
        "0, free, equal",
        "0, free, vega",
        "0.5, exact, vega",
        "1, free, equal",
        "fit, exact, equal",
        "fit, free, vega"
    })
    void sensitivitiesEqualBumps(String beta, String atm, String weights) {
        TestMarket market = TestMarket.day(
                "usd-2025-02-10",
                Smiles.swaptions("1M/1Y|5Y/10Y|30Y/30Y|4Y/7Y"),
                "risk=false",
                "sabr.beta=" + beta,
                "sabr.atm=" + atm,
                "sabr.weights=" + weights);
        for (String point : List.of("1M/1Y", "5Y/10Y", "30Y/30Y", "4Y/7Y")) {
            List<String> slice = List.of("swaption-sabr/USD-SOFR/" + point.replace('/', 'x'));
            Smiles.assertEqualsBumps(
                    market, "sensitivity", slice, market.keys("SWAPTION/RATE_NVOL/USD/SOFR/" + point), 1e-3 * BP);
        }
    }

    @Test
    void aFittedBetaBeatsBetaZeroAndFollowsSmallTicksInSmallSteps() {
        long seed = 44;
        Random random = new Random(seed);
        Predicate<String> points = Smiles.swaptions("(6M|10Y|30Y)/(2Y|15Y|20Y)");
        TestMarket zero = TestMarket.day("usd-2024-06-10", points, "risk=false");
        TestMarket market = TestMarket.day("usd-2024-06-10", points, "risk=false", "sabr.beta=fit");
        for (Slice slice : market.slices("swaption-sabr/")) {
            assertThat(slice.number("rms"))
                    .isLessThanOrEqualTo(zero.slice(slice.key()).number("rms") + 1e-6 * BP);
        }
        for (String key : market.keys("SWAPTION")) {
            List<Slice> before = market.slices("swaption-sabr/");
            market.set(key, market.value(key) + 0.1 * BP * random.nextDouble(-1, 1))
                    .cycle();
            for (Slice slice : before) {
                assertThat(market.slice(slice.key()).number("beta"))
                        .as("%s, seed %d", key, seed)
                        .isCloseTo(slice.number("beta"), within(0.03));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EUR, EUR-EURIBOR, normal, 154",
        "EUR, EUR-EURIBOR, lognormal, 225",
        "USD, USD-LIBOR, normal, 196",
        "GBP, GBP-LIBOR, normal, 324"
    })
    void aWholeOreFileHasASmileForEachPointWithAPositiveForward(
            String currency, String family, String preferred, int points) {
        TestMarket market =
                new TestMarket(currency, LocalDate.of(2016, 2, 5), "risk=false", "vols.preference=" + preferred);
        TestMarket.lines("markets/raw/market_20160205.txt").stream()
                .map(line -> line.strip().split("\\s+", -1))
                .filter(words -> words.length == 3 && words[0].equals("20160205"))
                .filter(words ->
                        words[1].matches("(MM|FRA|IR_SWAP|BASIS_SWAP|SWAPTION|CAPFLOOR)/.*/" + currency + "/.*"))
                .forEach(words -> market.set(words[1], Double.parseDouble(words[2])));
        market.cycle();
        assertThat(market.slices("swaption-sabr/" + family)).hasSize(points).allSatisfy(slice -> {
            if (slice.status() == Status.FAILED && preferred.equals("lognormal")) {
                assertThat(slice.notes())
                        .singleElement()
                        .asString()
                        .contains("forward or strike is not positive", "shift");
            } else {
                assertReprices(slice);
                assertThat(slice.notes().stream().anyMatch(note -> note.contains("vols.preference")))
                        .isEqualTo(currency.equals("EUR"));
            }
        });
        if (preferred.equals("normal")) {
            assertThat(market.slices("caplet-sabr/"))
                    .isNotEmpty()
                    .allSatisfy(slice ->
                            assertThat(slice.rows()).as("%s", slice.notes()).isPositive());
        }
    }

    @Test
    void aBetaThatOneBasisPointMovesFarHasANote() {
        TestMarket market =
                TestMarket.day("usd-2025-02-10", Smiles.swaptions("(1Y|10Y|20Y)/\\w+"), "risk=false", "sabr.beta=fit");
        int noted = 0;
        int quiet = 0;
        for (Slice slice : market.slices("swaption-sabr/")) {
            boolean loose = slice.notes().stream().anyMatch(note -> note.contains("hardly determines beta"));
            double largest = 0;
            for (String key :
                    market.keys("SWAPTION/RATE_NVOL/USD/SOFR/" + slice.name().replace('x', '/') + "/")) {
                double value = market.value(key);
                for (double move : new double[] {-BP, BP, 0}) {
                    market.set(key, value + move).cycle();
                    largest = Math.max(
                            largest, Math.abs(market.slice(slice.key()).number("beta") - slice.number("beta")));
                }
            }
            assertThat(largest).as(slice.key()).isBetween(loose ? 0.04 : 0, loose ? 1 : 0.2);
            noted += loose ? 1 : 0;
            quiet += loose || slice.rows() == 1 ? 0 : 1;
        }
        assertThat(Math.min(noted, quiet)).isPositive();
    }

    private static void assertReprices(Slice slice) {
        SabrSmile smile = SabrSmile.ofSwaption(slice);
        assertThat(smile.atmVol()).as(slice.key()).isCloseTo(slice.number("atmVol"), within(1e-6 * BP));
        for (int row = 0; row < slice.rows(); row++) {
            double offset = slice.column("offset").number(row);
            double vol = smile.vol(smile.forward() + offset);
            assertThat(vol).as(slice.key()).isCloseTo(slice.column("modelVol").number(row), within(1e-6 * BP));
            if (offset == 0) {
                assertThat(vol)
                        .as(slice.key())
                        .isCloseTo(slice.column("quoteVol").number(row), within(1e-6 * BP));
            }
        }
    }
}
