package io.smilefeed.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.core.quote.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    private static final Setting<Double> BETA = Setting.number("sabr.beta", 0, 0, 1, "");
    private static final Setting<String> KAFKA = Setting.family("kafka.", "");

    @TempDir
    Path folder;

    private Configuration load(String yaml, String... assignments) throws IOException {
        Path file = Files.writeString(folder.resolve("desk.yaml"), yaml);
        return Configuration.load(file, List.of(assignments), List.of(BETA, KAFKA), Map.of("SECRET", "hunter2"));
    }

    private static double beta(Configuration configuration, String market) {
        return configuration.market(market).orElseThrow().settings().get(BETA);
    }

    @Test
    void threeMarketsNeedNoConfiguration() throws IOException {
        assertThat(load("").markets()).extracting(Market::name).containsExactly("EUR", "USD", "GBP");
    }

    @Test
    void theCommandLineOverridesTheFileAndAMarketOverridesBoth() throws IOException {
        Configuration configuration = load("sabr: {beta: 0.1}\nmarkets: {USD: {sabr.beta: 0.3}}", "sabr.beta=0.2");
        assertThat(beta(configuration, "EUR")).isEqualTo(0.2);
        assertThat(beta(configuration, "USD")).isEqualTo(0.3);
    }

    @Test
    void aMarketCanCopyAnotherEvenOneThatIsOff() throws IOException {
        Configuration configuration = load("markets: {EUR: {enabled: false, sabr.beta: 0.5}, DESK: {like: EUR}}");
        assertThat(configuration.markets()).extracting(Market::name).containsExactly("USD", "GBP", "DESK");
        assertThat(configuration.market("DESK").orElseThrow().currency()).isEqualTo("EUR");
        assertThat(beta(configuration, "DESK")).isEqualTo(0.5);
    }

    @Test
    void aUserAddsACurrencyInYamlAlone() throws IOException {
        Market chf =
                load("markets: {CHF: {indices: {CHF-SARON: {aliases: [saron], calendar: CHZU, holidays: [2026-03-06]}}}}")
                        .market("CHF")
                        .orElseThrow();
        IndexConvention saron = chf.index("SARON", Term.OVERNIGHT).orElseThrow();
        assertThat(saron.spot(LocalDate.of(2026, 3, 5))).isEqualTo(LocalDate.of(2026, 3, 10));
        assertThat(saron.spot(LocalDate.of(2025, 7, 31))).isEqualTo(LocalDate.of(2025, 8, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sabr:\\n  betta: 1                                 | desk.yaml:2: sabr.betta is not a setting; the nearest is sabr.beta
        markets.EUR.indices.EUR-ESTR.calender: EUTA        | the nearest is markets.EUR.indices.EUR-ESTR.calendar
        \\nsabr.beta: 7                                    | desk.yaml:2: sabr.beta=7 is not valid: expected a number from 0 to 1
        sabr.beta: 1\\nsabr: {beta: 0}                     | desk.yaml:2: sabr.beta is set twice
        sabr: [1                                           | this is not YAML
        markets.X.like: EURO                               | the nearest is EUR
        markets.CHF.zone: UTC                              | needs a currency such as CHF and its indices
        markets.EUR.indices.EUR-ESTR.calendar: Atlantis    | Atlantis is not valid
        formatVersion: 2\\nnovelty: 1                      | formatVersion=2 is not valid
        kafka.x: ${ABSENT}                                 | needs the environment variable ABSENT
        a: &a {b: *a}                                      | nested too deeply
        """)
    void aMistakeIsOneLineThatSaysWhereAndWhat(String yaml, String message) {
        assertThatThrownBy(() -> load(yaml.replace("\\n", "\n")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void aSecretComesFromTheEnvironmentAndIsNeverShown() throws IOException {
        Settings settings = load("kafka: {client.id: 'a-${SECRET}', ssl.key.password: open-sesame}")
                .settings();
        assertThat(settings.family(KAFKA)).containsEntry("client.id", "a-hunter2");
        assertThat(settings.given().toString()).doesNotContain("hunter2", "open-sesame");
    }

    @Test
    void recordedSettingsYieldToTheUsers() throws IOException {
        List<String> recorded = load("sabr.beta: 0.4\nkafka.a: b\nmarkets: {DESK: {like: EUR}, USD: {sabr.beta: 1}}")
                .assignments(List.of(BETA));
        assertThat(recorded).noneMatch(assignment -> assignment.contains("kafka"));
        assertThat(beta(load("").over(recorded), "DESK")).isEqualTo(0.4);
        assertThat(beta(load("sabr.beta: 0.6").over(recorded), "DESK")).isEqualTo(0.6);
    }
}
