package io.smilefeed.calibrators.sabr.caplet;

import static io.smilefeed.calibrators.sabr.Smiles.BP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.sabr.SabrSmile;
import io.smilefeed.core.slice.Decimals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Caplet smiles on the shared market days. */
class CapletSmilesTest {
    private static final String EUR = "caplet-sabr/EUR-EURIBOR-6M/";
    private static final String USD = "caplet-sabr/USD-SOFR/";

    /** Curve quotes, and the cap quotes whose keys match after the currency. */
    private static Predicate<String> caps(String pattern) {
        Pattern wanted = Pattern.compile("CAPFLOOR/\\w+/\\w+/(" + pattern + ")");
        return key -> !key.startsWith("SWAPTION")
                && (!key.startsWith("CAPFLOOR") || wanted.matcher(key).matches());
    }

    @ParameterizedTest
    @ValueSource(strings = {"eur-2016-02-05", "eur-2025-02-10", "usd-2025-02-10"})
    void eachCapletHasTheLeastErrorAgainstItsStrippedVols(String day) {
        TestMarket market = TestMarket.day(day, caps(".*"), "risk=false");
        String surface = day.startsWith("eur") ? EUR : USD;
        List<Slice> strips = market.slices(surface.replace("-sabr", "")).stream()
                .filter(strip -> !strip.name().startsWith("ATM"))
                .toList();
        int caplet = 0;
        for (Slice slice : byTime(market.slices(surface))) {
            assertThat(slice.status()).as("%s %s", slice.key(), slice.notes()).isEqualTo(Status.OK);
            for (int row = 0; row < slice.rows(); row++, caplet++) {
                int index = caplet;
                ToDoubleFunction<SabrSmile> rms = smile -> Math.sqrt(strips.stream()
                        .mapToDouble(strip -> Math.pow(
                                smile.vol(strip.number("strike"))
                                        - strip.column("vol").number(index),
                                2))
                        .average()
                        .orElseThrow());
                SabrSmile smile = SabrSmile.ofCaplet(slice, row);
                assertThat(slice.column("fixingDate").text(row))
                        .isEqualTo(strips.get(0).column("fixingDate").text(caplet));
                assertThat(rms.applyAsDouble(smile))
                        .isCloseTo(slice.column("rms").number(row), within(1e-6 * BP));
                assertThat(Smiles.around(smile).mapToDouble(rms).min().orElseThrow())
                        .as("%s row %d", slice.key(), row)
                        .isGreaterThanOrEqualTo(rms.applyAsDouble(smile));
            }
        }
        assertThat(caplet).isEqualTo(strips.get(0).rows());
    }

    @Test
    void aCapTickPublishesOnlyTheSmilesOfItsOwnTermAndTheNext() {
        TestMarket market = TestMarket.day("eur-2025-02-10", caps(".*"));
        String key = "CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.02";
        List<String> published = market.set(key, market.value(key) + BP).cycle();
        assertThat(published.stream().filter(slice -> slice.contains(EUR)))
                .contains(
                        EUR + "5Y",
                        "sensitivity/" + EUR + "5Y",
                        "greeks/" + EUR + "5Y",
                        "curve-sensitivity/" + EUR + "5Y")
                .allMatch(slice -> slice.endsWith("/5Y") || slice.endsWith("/6Y"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sabr.beta=0", "sabr.beta=0.5", "sabr.beta=fit", "sabr.weights=vega", "sabr.liquidCaps=0.02"})
    void ticksLeadToTheSameSmilesAsAColdStart(String setting) {
        long seed = 20160205;
        Random random = new Random(seed);
        TestMarket market = TestMarket.day("eur-2025-02-10", caps(".*"), "risk=false", setting);
        List<String> vols = market.keys("CAPFLOOR");
        List<String> rates = market.keys("IR_SWAP");
        for (int tick = 1; tick <= 150; tick++) {
            List<String> keys = tick % 20 == 0 ? rates : vols;
            String key = keys.get(random.nextInt(keys.size()));
            double size = tick % 30 == 1 ? 0.3 : 0.005;
            market.set(key, market.value(key) * Math.exp(size * random.nextGaussian()))
                    .cycle();
            if (tick % 50 == 0) {
                Smiles.assertEqualsCold(market, EUR, "seed " + seed);
            }
        }
    }

    /** 4Y has only two strikes, so that its caplets borrow. */
    @ParameterizedTest
    @CsvSource({
        "0, equal, '', piecewise-constant",
        "0.5, vega, '', linear",
        "fit, equal, '', piecewise-constant",
        "0, equal, ATM, piecewise-constant",
        "fit, equal, '2Y@0.04,4Y@0.03', piecewise-constant"
    })
    void derivativesToCapAndCurveQuotesEqualBumps(String beta, String weights, String liquid, String method) {
        TestMarket market = TestMarket.day(
                "usd-2025-02-10",
                caps("[123]Y/1D/(1/1/0|0/0/0.0[2-6])|4Y/1D/(1/1/0|0/0/0.0[34])"),
                "sabr.beta=" + beta,
                "sabr.weights=" + weights,
                "sabr.liquidCaps=" + liquid,
                "caplet.method=" + method);
        List<String> slices = market.slices(USD).stream().map(Slice::key).toList();
        assertThat(market.slice(USD + "4Y").notes()).anyMatch(note -> note.contains("fewer than four strikes"));
        Smiles.assertEqualsBumps(market, "sensitivity", slices, market.keys("CAPFLOOR"), 1e-3 * BP);
        Smiles.assertEqualsBumps(market, "curve-sensitivity", slices, shortSwaps(market), 1e-3 * BP);
    }

    @Test
    void strikesRelativeToAtmMakeSmilesThatFollowTheCurve() {
        TestMarket market = Smiles.flatCurves(0.03, "sabr.beta=0.5");
        for (String term : List.of("2Y", "5Y")) {
            for (double offset : new double[] {-0.01, -0.005, 0, 0.005, 0.01}) {
                String strike = (offset == 0 ? "1/1/" : "0/1/") + Decimals.plain(offset);
                market.set(
                        "CAPFLOOR/RATE_NVOL/EUR/" + term + "/6M/" + strike,
                        0.007 + 0.05 * offset + 4 * offset * offset);
            }
        }
        market.set("IR_SWAP/RATE/EUR/2D/6M/5Y", 0.032).cycle();
        assertThat(market.slice(EUR + "2Y").column("rms").number(1)).isLessThan(BP);
        Smiles.assertEqualsBumps(
                market, "curve-sensitivity", List.of(EUR + "2Y", EUR + "5Y"), market.keys("IR_SWAP"), 1e-3 * BP);
    }

    @ParameterizedTest
    @CsvSource({
        "usd-2025-02-10, ATM, 0",
        "usd-2025-02-10, ATM, 0.5",
        "eur-2025-02-10, 0.02, 0",
        "eur-2016-02-05, 0.01, fit"
    })
    void theSmilesThemselvesRepriceTheLiquidCaps(String day, String column, String beta) {
        TestMarket market =
                TestMarket.day(day, caps(".*"), "risk=false", "sabr.liquidCaps=" + column, "sabr.beta=" + beta);
        String surface = day.startsWith("eur") ? EUR : USD;
        Slice strip = market.slice(surface.replace("-sabr", "") + column);
        List<SabrSmile> smiles = new ArrayList<>();
        for (Slice slice : byTime(market.slices(surface))) {
            assertThat(slice.status()).as("%s %s", slice.key(), slice.notes()).isEqualTo(Status.OK);
            IntStream.range(0, slice.rows()).forEach(row -> smiles.add(SabrSmile.ofCaplet(slice, row)));
            String key = market.keys("CAPFLOOR").stream()
                    .filter(quote -> quote.contains("/" + slice.name() + "/"))
                    .filter(quote -> quote.endsWith(column.equals("ATM") ? "/1/1/0" : "/0/0/" + column))
                    .findFirst()
                    .orElseThrow();
            double strike =
                    column.equals("ATM") ? strip.column("capStrike").number(smiles.size() - 1) : strip.number("strike");
            double gap = 0;
            double vega = 0;
            for (int i = 0; i < smiles.size(); i++) {
                SabrSmile smile = smiles.get(i);
                double weight = strip.column("weight").number(i);
                gap += weight * Bachelier.timeValue(smile.forward(), strike, smile.time(), smile.vol(strike));
                gap -= weight * Bachelier.timeValue(smile.forward(), strike, smile.time(), market.value(key));
                vega += weight * Bachelier.vega(smile.forward(), strike, smile.time(), market.value(key));
            }
            assertThat(gap / vega).as(key).isCloseTo(0, within(1e-6 * BP));
        }
    }

    @Test
    void aLiquidCapThatNoSmileRepricesIsNamedAndTheRestAreMatched() {
        TestMarket market = TestMarket.day("usd-2025-02-10", caps(".*"), "risk=false", "sabr.liquidCaps=5Y@0.04,ATM");
        String key = market.keys("CAPFLOOR").stream()
                .filter(quote -> quote.matches(".*/7Y/1D/1/1/0"))
                .findFirst()
                .orElseThrow();
        market.set(key, 0.001).cycle();
        assertThat(market.slice(USD + "7Y").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice(USD + "7Y").notes())
                .anyMatch(note -> note.startsWith(key + " is left out of the liquid caps"));
        assertThat(market.slice(USD + "10Y").status()).isEqualTo(Status.OK);
        Smiles.assertEqualsCold(market, USD, "after a bad tick");
    }

    @Test
    void aCapThatItsStripLeavesOutMakesItsTermPartial() {
        TestMarket market = TestMarket.day("eur-2025-02-10", caps(".*"), "risk=false");
        String key = "CAPFLOOR/RATE_NVOL/EUR/10Y/6M/0/0/0.02";
        market.set(key, 0.001).cycle();
        assertThat(market.slice(EUR + "10Y").status()).isEqualTo(Status.PARTIAL);
        assertThat(market.slice("sensitivity/" + EUR + "10Y").notes()).anyMatch(note -> note.startsWith(key));
        assertThat(market.slice(EUR + "5Y").status()).isEqualTo(Status.OK);
    }

    @Test
    void oneStrikeGivesFlatSmilesOnceTheCurveIsThere() {
        String key = "CAPFLOOR/RATE_NVOL/EUR/2Y/6M/0/0/0.02";
        TestMarket market = new TestMarket("EUR", Smiles.TODAY).set(key, 0.007);
        market.cycle();
        assertThat(market.slice(EUR + "2Y").status()).isEqualTo(Status.FAILED);
        assertThat(market.slice(EUR + "2Y").notes()).singleElement().asString().contains("curve/EUR-EURIBOR-6M");

        market.set("IR_SWAP/RATE/EUR/2D/1D/2Y", 0.02)
                .set("IR_SWAP/RATE/EUR/2D/6M/2Y", 0.022)
                .cycle();
        assertThat(market.slice(EUR + "2Y").notes()).singleElement().asString().contains("is flat", key);
        assertThat(SabrSmile.ofCaplet(market.slice(EUR + "2Y"), 1).vol(0.05)).isCloseTo(0.007, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.5", "fit"})
    void mradsLognormalMatrixHasSmilesWithinTheBounds(String beta) {
        TestMarket market = Smiles.flatCurves(0.02, "sabr.beta=" + beta);
        for (String swap : market.keys("IR_SWAP")) {
            double years = Term.parse(swap.substring(swap.lastIndexOf('/') + 1)).years();
            market.set(swap, market.value(swap) + 0.03 * (1 - Math.exp(-years / 7)));
        }
        List<String[]> grid = TestMarket.lines("markets/raw/euribor-caps-2004.tsv").stream()
                .map(line -> line.replace(',', '.').split("\t", -1))
                .toList();
        grid.stream()
                .skip(1)
                .forEach(row -> IntStream.range(1, row.length)
                        .forEach(column -> market.set(
                                "CAPFLOOR/RATE_LNVOL/EUR/%s/6M/0/0/%s"
                                        .formatted(row[0], Double.parseDouble(grid.get(0)[column] + "e-2")),
                                Double.parseDouble(row[column] + "e-2"))));
        market.cycle();
        assertThat(market.slices(EUR)).hasSize(grid.size() - 1).allSatisfy(slice -> {
            assertThat(slice.status()).as("%s", slice.notes()).isEqualTo(Status.OK);
            for (int row = 0; row < slice.rows(); row++) {
                SabrSmile smile = SabrSmile.ofCaplet(slice, row);
                assertThat(smile.rho()).isBetween(-0.999, 0.999);
                assertThat(smile.atmVol())
                        .isCloseTo(slice.column("atmVol").number(row), within(1e-12))
                        .isGreaterThan(0.05);
            }
        });
        Smiles.assertEqualsBumps(market, "curve-sensitivity", List.of(EUR + "3Y"), shortSwaps(market), 1e-3 * BP);
    }

    @Test
    void aCapletThatBorrowsFromAPoorFitIsPartialToo() {
        TestMarket market = Smiles.flatCurves(0.03).set("CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/0.03", 0.007);
        for (String strike : List.of("0.01", "0.02", "0.03", "0.04", "0.05")) {
            market.set("CAPFLOOR/RATE_NVOL/EUR/2Y/6M/0/0/" + strike, strike.equals("0.04") ? 0.07 : 0.007);
        }
        market.cycle();

        assertThat(market.slices(EUR)).hasSize(2).allSatisfy(slice -> {
            assertThat(slice.status()).isEqualTo(Status.PARTIAL);
            assertThat(slice.notes()).anyMatch(note -> note.endsWith("2Y/6M/0/0/0.04."));
        });
    }

    /** The premium's spread is the vol's times the cap's vega, so both must weigh the strikes alike. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bidAskWeightsAreOneOverTheSquaredSpreadsInVol(boolean premiums) {
        double[] strikes = {0.02, 0.025, 0.03, 0.035, 0.04};
        double[] vols = {0.0078, 0.0071, 0.0072, 0.0073, 0.0084};
        double[] spreads = {4 * BP, BP, 2 * BP, 0.5 * BP, 3 * BP};
        TestMarket market = Smiles.flatCurves(0.03, "sabr.weights=bid-ask");
        market.set("CAPFLOOR/RATE_NVOL/EUR/2Y/6M/0/0/0.03", 0.007).cycle();
        Slice caplets = market.slice("caplet/EUR-EURIBOR-6M/0.03");
        market.withdraw("CAPFLOOR/RATE_NVOL/EUR/2Y/6M/0/0/0.03");
        for (int k = 0; k < strikes.length; k++) {
            String key = "CAPFLOOR/" + (premiums ? "PRICE" : "RATE_NVOL") + "/EUR/2Y/6M/0/0/" + strikes[k];
            double mid = premiums ? 0 : vols[k];
            double perVol = premiums ? 0 : 1;
            for (int i = 0; premiums && i < caplets.rows(); i++) {
                double forward = caplets.column("forward").number(i);
                double time = caplets.column("time").number(i);
                double weight = caplets.column("weight").number(i);
                mid += weight * Bachelier.price(forward, strikes[k], time, vols[k], true);
                perVol += weight * Bachelier.vega(forward, strikes[k], time, vols[k]);
            }
            double half = perVol * spreads[k] / 2;
            market.setBidAsk(premiums ? key + "/C" : key, mid - half, mid + half);
        }
        market.cycle();

        ToDoubleFunction<SabrSmile> cost = smile -> IntStream.range(0, strikes.length)
                .mapToDouble(k -> Math.pow((smile.vol(strikes[k]) - vols[k]) / spreads[k], 2))
                .sum();
        SabrSmile fitted = SabrSmile.ofCaplet(market.slice(EUR + "2Y"), 1);
        assertThat(Smiles.around(fitted).mapToDouble(cost).min().orElseThrow())
                .isGreaterThan(cost.applyAsDouble(fitted));
        Smiles.assertEqualsCold(market, EUR, "with bids and asks");
    }

    @Test
    void aSpreadThatNarrowsAroundTheSameMidRefitsItsTerm() {
        TestMarket market = TestMarket.day("eur-2025-02-10", caps("[235]Y/.*"), "sabr.weights=bid-ask");
        market.keys("CAPFLOOR").forEach(key -> market.setBidAsk(key, market.value(key) - BP, market.value(key) + BP));
        market.cycle();
        String key = "CAPFLOOR/RATE_NVOL/EUR/3Y/6M/0/0/0.02";
        double mid = market.value(key);

        assertThat(market.accept(new Tick().set(QuoteKeys.parse(key), mid, mid - 0.1 * BP, mid + 0.1 * BP))
                        .cycle())
                .contains(EUR + "3Y")
                .doesNotContain(EUR + "2Y");
        Smiles.assertEqualsCold(market, EUR, "with a narrow spread");
    }

    private static List<String> shortSwaps(TestMarket market) {
        return market.keys("IR_SWAP").stream()
                .filter(key -> key.matches(".*/([1-5]Y|6M)"))
                .toList();
    }

    private static List<Slice> byTime(List<Slice> slices) {
        return slices.stream()
                .sorted(Comparator.comparing(slice -> Term.parse(slice.name())))
                .toList();
    }
}
