package io.smilefeed.calibrators.shortrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.testkit.Requires;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** On SONIA, whose swaps have the single curve and the dates that QuantLib's engines assume. */
class QuantLibPricesTest {
    private static final String SCRIPT = """
            import math, sys, QuantLib as ql
            day = ql.DateParser.parseISO
            lines = [line.split() for line in sys.stdin]
            (today,), nodes, factors, (reversion,), steps, sigmas, g2 = lines[:7]
            ql.Settings.instance().evaluationDate = day(today)
            count = ql.Actual365Fixed()
            curve = ql.DiscountCurve([day(d) for d in [today] + nodes], [1] + [float(f) for f in factors], count)
            handle = ql.YieldTermStructureHandle(curve)
            quote = lambda text: ql.QuoteHandle(ql.SimpleQuote(float(text)))
            gsr = ql.Gsr(handle, [day(d) for d in steps[:-1]], [quote(s) for s in sigmas], [quote(reversion)])
            two_factor = ql.G2SwaptionEngine(ql.G2(handle, *map(float, g2)), 9, 2000)
            index = ql.IborIndex('annual', ql.Period('1Y'), 0, ql.GBPCurrency(), ql.NullCalendar(), ql.Unadjusted, False, count, handle)
            for strike, *dates in lines[7:]:
                schedule = ql.Schedule([day(d) for d in dates])
                swap = ql.VanillaSwap(ql.VanillaSwap.Payer, 1, schedule, float(strike), count, schedule, index, 0, count)
                swaption = ql.Swaption(swap, ql.EuropeanExercise(day(dates[0])))
                # Gsr's own engine integrates on a grid, to 0.03 bp. The constant sigma of equal variance has a closed form.
                a, time = float(reversion), curve.timeFromReference(day(dates[0]))
                sigma = math.sqrt(gsr.stateProcess().variance(0, 0, time) * 2 * a / -math.expm1(-2 * a * time))
                for engine in ql.JamshidianSwaptionEngine(ql.HullWhite(handle, a, sigma)), two_factor:
                    swaption.setPricingEngine(engine)
                    print(repr(swaption.NPV()))
            """;

    @Test
    void hullWhiteAndG2GiveQuantLibsPricesAtThePublishedParameters() throws Exception {
        Path python = Requires.python("QuantLib");
        TestMarket market = sonia();
        Slice curve = market.slice("curve/GBP-SONIA/nodes");
        Slice volatility = market.slice("hull-white/GBP-SONIA/volatility");
        Slice hullWhite = market.slice("hull-white/GBP-SONIA/fit");
        Slice g2 = market.slice("g2/GBP-SONIA/fit");
        List<String> names = List.of("1Yx1Y", "2Yx5Y", "3Yx10Y", "5Yx15Y", "10Yx10Y", "15Yx2Y");
        List<TestSwaption> swaptions = names.stream()
                .map(name -> TestSwaption.of(market, "GBP-SONIA", "GBP-SONIA", name))
                .toList();
        List<String> input = new ArrayList<>(List.of(
                market.graph().asOf().toString(),
                words(curve.column("date").texts().stream()),
                words(Arrays.stream(curve.column("discountFactor").numbers()).boxed()),
                String.valueOf(volatility.number("meanReversion")),
                words(volatility.column("date").texts().stream()),
                words(Arrays.stream(volatility.column("sigma").numbers()).boxed()),
                words(G2Parameters.NAMES.stream().map(g2::number))));
        swaptions.forEach(
                swaption -> input.add(swaption.strike() + " " + words(swaption.swap().floatingDates().stream())));

        Process process = new ProcessBuilder(python.toString(), "-c", SCRIPT)
                .redirectErrorStream(true)
                .start();
        try (var writer = process.outputWriter(StandardCharsets.UTF_8)) {
            writer.write(String.join("\n", input));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        double[] prices = output.lines().mapToDouble(Double::parseDouble).toArray();
        for (int k = 0; k < names.size(); k++) {
            assertThat(TestSwaption.modelVol(hullWhite, names.get(k)))
                    .as(names.get(k))
                    .isCloseTo(swaptions.get(k).normalVol(prices[2 * k]), within(1e-9));
            assertThat(TestSwaption.modelVol(g2, names.get(k)))
                    .as(names.get(k))
                    .isCloseTo(swaptions.get(k).normalVol(prices[2 * k + 1]), within(1e-9));
        }
    }

    private static TestMarket sonia() {
        TestMarket market = new TestMarket(
                "GBP",
                LocalDate.of(2025, 3, 5),
                "risk=false",
                "models=hull-white,g2",
                "hull-white.maturity=20Y",
                "hull-white.meanReversion=fit");
        for (int years : new int[] {1, 2, 5, 10, 20, 40}) {
            market.set("IR_SWAP/RATE/GBP/SONIA/0D/1D/" + years + "Y", 0.035 + 0.01 * Math.exp(-years / 4.0));
        }
        for (int expiry : new int[] {1, 2, 3, 5, 10, 15}) {
            for (int tenor : new int[] {1, 2, 5, 10, 15, 20}) {
                double middle = (expiry + tenor) / 2.0;
                market.set(
                        "SWAPTION/RATE_NVOL/GBP/SONIA/" + expiry + "Y/" + tenor + "Y/ATM",
                        0.011 * Math.exp(-0.025 * middle) - 0.003 * Math.exp(-middle));
            }
        }
        market.cycle();
        return market;
    }

    private static String words(Stream<?> items) {
        return items.map(String::valueOf).collect(Collectors.joining(" "));
    }
}
