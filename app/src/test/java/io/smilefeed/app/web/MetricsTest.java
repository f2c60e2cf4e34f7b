package io.smilefeed.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.core.Slice;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.testkit.Allocation;
import io.smilefeed.testkit.Requires;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static double value(String scrape, String series) {
        return scrape.lines()
                .filter(line -> line.startsWith("smilefeed_" + series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow(() -> new AssertionError(series + " is not in\n" + scrape));
    }

    private static void promtool(String input, String... arguments) throws Exception {
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(Requires.program("promtool").toString()), Stream.of(arguments))
                                .toList())
                .directory(Requires.root().toFile())
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private static Set<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    @Test
    void eachTimeFallsInItsBucketAndTheSumIsExact() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON)) {
            for (long elapsedNs : new long[] {-5, 40_000, 700_000, 2_000_000, 90_000_000_000L}) {
                served.monitor.timed(Stage.END_TO_END, Lane.CREDIT, elapsedNs);
            }
            served.monitor.calibrated(Lane.RATES, "curves", 8_000);
            String scrape = served.get("metrics").body();
            String labels = "{lane=\"credit\",stage=\"end-to-end\"";
            Map.of("2.5E-5", 1, "5.0E-5", 2, "0.001", 3, "30.0", 4, "+Inf", 5)
                    .forEach((bound, count) -> assertThat(
                                    value(scrape, "stage_seconds_bucket" + labels + ",le=\"" + bound + "\"}"))
                            .isEqualTo((double) count));
            assertThat(value(scrape, "stage_seconds_sum" + labels + "}")).isCloseTo(90.00274, within(1e-9));
            assertThat(value(scrape, "calibration_seconds_count{model=\"curves\"}"))
                    .isOne();
        }
    }

    @Test
    void timingAStageOrAModelAllocatesNothing() {
        try (Monitor monitor = new Monitor()) {
            assertThat(Allocation.steadyBytes(1000, step -> {
                        monitor.timed(Stage.RING, Lane.RATES, 12_345);
                        monitor.calibrated(Lane.RATES, "curves", 12_345);
                    }))
                    .isZero();
        }
    }

    @Test
    void statusesAndFitErrorsAreThoseOfTheSlices() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.SBE).open("USD", new MarketSize(0, 4, 0))) {
            served.tick("USD", "SWAPTION/RATE_NVOL/USD/SOFR/5Y/10Y/Smile/0.01", 0.0115);
            String scrape = served.get("metrics").body();
            Slice worst = served.message("swaption-sabr/USD-SOFR/5Yx10Y").slice();
            String labels = "{market=\"USD\",surface=\"swaption-sabr/USD-SOFR\"}";
            assertThat(value(scrape, "fit_error" + labels))
                    .isEqualTo(worst.number("rms"))
                    .isGreaterThan(1e-4);
            assertThat(value(scrape, "fit_error_ratio" + labels))
                    .isEqualTo(worst.number("rms") / worst.number("atmVol"));
            assertThat(value(scrape, "surface_age_seconds" + labels))
                    .isLessThan(value(scrape, "surface_age_seconds{market=\"USD\",surface=\"curve/USD-SOFR\"}"));
            assertThat(value(scrape, "consumer_lag_records{market=\"USD\"}")).isEqualTo(7);
            for (Status status : Status.values()) {
                assertThat(value(scrape, "slices{market=\"USD\",status=\"" + status.label() + "\"}"))
                        .isEqualTo((double) served.messages().stream()
                                .filter(message -> message.slice().status() == status)
                                .count());
            }
        }
    }

    @Test
    void moreNamesMakeNoMoreSeriesAndAnOddNameStaysALabel() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", new MarketSize(0, 0, 0))) {
            served.tick("USD", "CDS/CREDIT_SPREAD/a\"} 1 \\/SNRFOR/USD/5Y", 0.01);
            assertThat(served.get("metrics").body()).contains("surface=\"hazard/a\\\"} 1 \\\\\"}");
            promtool(served.get("metrics").body(), "check", "metrics");
            long[] lines = new long[60];
            for (int name = 0; name < lines.length; name++) {
                served.tick("USD", "CDS/CREDIT_SPREAD/N" + name + "/SNRFOR/USD/5Y", 0.01);
                lines[name] = served.get("metrics").body().lines().count();
            }
            assertThat(Arrays.copyOfRange(lines, 10, lines.length)).containsOnly(lines[10]);
        }
    }

    @Test
    void eachAlertRuleFiresWhenItShould() throws Exception {
        promtool("", "check", "rules", "--lint-fatal", "deploy/alerts.yml");
        promtool("", "test", "rules", "deploy/alerts-test.yml");
    }

    @Test
    void theRulesReadOnlyRealMetricsAndTheManualListsBoth() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", new MarketSize(0, 4, 0))) {
            String scrape = served.get("metrics").body();
            String rules = Files.readString(Requires.root().resolve("deploy/alerts.yml"));
            assertThat(matches("smilefeed_\\w+", scrape)).containsAll(matches("smilefeed_\\w+", rules));
            Set<String> alerts = matches("(?<=alert: )\\w+", rules);
            assertThat(Files.readString(Requires.root().resolve("deploy/alerts-test.yml")))
                    .contains(alerts);
            assertThat(Files.readString(Requires.root().resolve("docs/monitoring.md")))
                    .contains(alerts)
                    .contains(matches("(?<=# TYPE )\\w+", scrape));
        }
    }
}
