package io.smilefeed.calibrators.caplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.TestMarket;
import io.smilefeed.core.Slice;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.testkit.Requires;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Flat-vol interpolation against QuantLib's stripper, which builds its own schedules on our published curves. */
class CapletQuantLibTest {
    @Test
    void differencingAgreesWithQuantLib() throws Exception {
        Path python = Requires.python("QuantLib");
        TestMarket market = CapTests.day("eur-2025-02-10", "risk=false", "caplet.method=flat-interpolation");
        List<String> lines = new ArrayList<>(List.of("2025-02-10 normal"));
        for (String curve : List.of("EUR-ESTR", "EUR-EURIBOR-6M")) {
            Slice nodes = market.slice("curve/" + curve + "/nodes");
            lines.add(String.join(" ", nodes.column("date").texts()));
            lines.add(words(
                    Arrays.stream(nodes.column("discountFactor").numbers()).boxed()));
        }
        List<Integer> years = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30);
        lines.add(words(years.stream().map(term -> 12 * term)));
        List<String> strikes = List.of("0", "0.01", "0.02", "0.03", "0.05");
        for (String strike : strikes) {
            lines.add(strike + " "
                    + words(years.stream()
                            .map(term -> market.value("CAPFLOOR/RATE_NVOL/EUR/" + term + "Y/6M/0/0/" + strike))));
        }

        Path script = Path.of(getClass().getResource("quantlib_strip.py").toURI());
        Process quantLib = new ProcessBuilder(python.toString(), script.toString())
                .redirectErrorStream(true)
                .start();
        try (var input = quantLib.getOutputStream()) {
            input.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(quantLib.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(quantLib.waitFor()).as(output).isZero();

        assertThat(output.lines()).hasSameSizeAs(strikes).allSatisfy(line -> {
            double[] numbers = Pattern.compile(" ")
                    .splitAsStream(line)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] ours = market.slice(CapTests.EUR + Decimals.plain(numbers[0]))
                    .column("vol")
                    .numbers();
            assertThat(ours).containsExactly(Arrays.copyOfRange(numbers, 1, numbers.length), within(1e-10));
        });
    }

    private static String words(Stream<?> items) {
        return items.map(String::valueOf).collect(Collectors.joining(" "));
    }
}
