package io.smilefeed.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.Main;
import io.smilefeed.app.simulator.SyntheticMarket;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.files.FileFormat;
import io.smilefeed.ingest.files.QuoteFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleCommandTest {
    private static int sample(Path file, String... options) {
        return Main.run(Stream.concat(Stream.of("sample", file.toString(), "--date", "2026-03-19"), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void theFileReadsBackAsTheDemosMarketsWithNoReject(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("market.csv");
        assertThat(sample(file)).isZero();
        List<Market> markets =
                Configuration.load(null, List.of(), ConfigOptions.known()).markets();
        try (QuoteFiles files = QuoteFiles.open(List.of(file), FileFormat.DETECT, markets)) {
            Map<String, List<Tick>> read = files.ticks(rejection -> {
                throw new AssertionError(rejection);
            });
            for (String currency : SyntheticMarket.CURRENCIES) {
                Map<QuoteKey, Double> expected = new HashMap<>();
                SyntheticMarket.of(currency, LocalDate.of(2026, 3, 19), SyntheticMarket.DEFAULT_SEED)
                        .open(tick -> expected.put(tick.key(), tick.value()));
                assertThat(read.get(currency).stream().collect(Collectors.toMap(Tick::key, Tick::value)))
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void eachTickHasATimeOfItsOwnAtTheGivenRate(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("ticks.csv");
        assertThat(sample(file, "--market", "EUR", "--ticks", "300", "--rate", "100"))
                .isZero();
        List<String> rows = Files.readAllLines(file);
        assertThat(rows).allMatch(row -> row.contains("/EUR/"));
        assertThat(rows.stream().map(row -> row.substring(0, row.indexOf(','))).distinct())
                .hasSize(301)
                .startsWith("2026-03-19T14:00:00Z", "2026-03-19T14:00:00.010Z")
                .endsWith("2026-03-19T14:00:03Z");
    }

    @Test
    void anExistingFileIsReplacedOnlyWhenAsked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.csv"), "my quotes");
        assertThat(sample(file, "--market", "EUR")).isEqualTo(2);
        assertThat(file).hasContent("my quotes");
        assertThat(sample(file, "--market", "EUR", "--force")).isZero();
        assertThat(Files.readString(file)).startsWith("2026-03-19,MM/RATE/EUR");
    }
}
