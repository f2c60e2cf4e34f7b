package io.smilefeed.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.testkit.Requires;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @TempDir
    Path folder;

    @Test
    void everyCommandHasHelpAndTakesTheConfiguration() {
        String overview = CommandRun.of("--help").out();
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            if (!name.equals("help")) {
                CommandRun help = CommandRun.of(name, "--help");
                assertThat(help.status()).as(name).isZero();
                assertThat(help.err()).as(name).isEmpty();
                assertThat(help.out()).contains("smilefeed " + name, "--config", "--set");
                assertThat(overview).containsPattern("\n  " + name + " +[A-Z]");
                assertThat(command.getCommandSpec().args())
                        .allSatisfy(arg -> assertThat(arg.description()).isNotEmpty());
            }
        });
    }

    @Test
    void theVersionIsThatOfTheBuild() throws IOException {
        Matcher version = Pattern.compile("<version>(.*)</version>")
                .matcher(Files.readString(Requires.root().resolve("pom.xml")));
        assertThat(version.find()).isTrue();
        assertThat(CommandRun.of("--version").out()).isEqualToIgnoringNewLines("smilefeed " + version.group(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calibrat | the nearest is calibrate
            calibrate | FILE
            calibrate no-such.csv | no-such.csv: there is no such file
            calibrate . | a directory
            calibrate x --formt csv | the nearest is --format
            calibrate x --date 03/04/2025 | day first or month first
            calibrate x --market XYZ | there is no market XYZ
            calibrate x --set quotes.maxage=1s | the nearest is quotes.maxAge
            calibrate x --config no-such.yaml | no such configuration file
            replay | either a FILE or --topic
            replay - --verify | needs a journal
            replay x --to-offset 4 | need --topic
            feed x --speed -1 | --speed
            import x --type flat | not normal, lognormal
            """)
    void anExpectedErrorIsOneLineAndStatusTwo(String line, String cause) {
        CommandRun run = CommandRun.of(List.of(line.split(" ", -1)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).startsWith("smilefeed: ").contains(cause);
    }

    @Test
    void aMistakeInAConfigurationFileNamesItsLineAndTheNearestSetting() throws IOException {
        Path file = Files.writeString(folder.resolve("desk.yaml"), "quotes:\n  maxAge: 5m\n  smileSpread: true\n");
        assertThat(CommandRun.of("config", "--config", file).err())
                .contains("desk.yaml:3", "the nearest is quotes.smileSpreads");
    }

    @Test
    void theEffectiveConfigurationReadsBackAsItselfAndHidesSecrets() throws IOException {
        String printed = CommandRun.of(
                        "config",
                        "--set",
                        "quotes.maxAge=5m",
                        "--set",
                        "kafka.client.id=a: \"b\" #c",
                        "--set",
                        "kafka.ssl.key.password=swordfish")
                .out();
        assertThat(printed)
                .contains("quotes.maxAge: 5m  # --set", "limits.recordDepth: 8\n", "markets.EUR.zone: Europe/Berlin")
                .doesNotContain("swordfish");

        CommandRun again = CommandRun.of("config", "--config", Files.writeString(folder.resolve("all.yaml"), printed));

        assertThat(again.err()).isEmpty();
        assertThat(withoutComments(again.out())).isEqualTo(withoutComments(printed));
    }

    private static String withoutComments(String yaml) {
        return yaml.replaceAll("(?m)^# .*\n|  # .*", "");
    }

    @Test
    void everySettingIsListedWithItsDefault() {
        String listed = CommandRun.of("settings").out();
        assertThat(ConfigOptions.known())
                .allSatisfy(setting -> assertThat(listed).contains(setting.name(), setting.description()));
        assertThat(CommandRun.of("settings", "recorddepth").out())
                .startsWith("limits.recordDepth = 8")
                .hasLineCount(2);
    }

    @Test
    void theCompletionScriptCompletesAnOptionInBash() throws IOException, InterruptedException {
        Path script = Files.writeString(
                folder.resolve("completion"), CommandRun.of("completion").out());
        String press =
                "source \"$0\"; COMP_WORDS=(smilefeed replay --ver); COMP_CWORD=2; COMP_LINE='smilefeed replay --ver'; _complete_smilefeed; echo \"${COMPREPLY[@]}\"";
        Process bash = new ProcessBuilder(Requires.program("bash").toString(), "-c", press, script.toString()).start();
        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("--verify\n");
        assertThat(bash.waitFor()).isZero();
    }

    @Test
    void aClosedPipeEndsAReplayQuietlyAndNoServerCodeIsLoaded() throws IOException, InterruptedException {
        Path ticks = Files.write(
                folder.resolve("ticks.csv"),
                IntStream.range(0, 5000)
                        .mapToObj(i -> (1739525400 + i) + ",IR_SWAP/RATE/EUR/2D/1D/1Y,0.02" + i)
                        .toList());
        Path classes = folder.resolve("classes.log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Requires.root().resolve("jvm.options"),
                        "-Xlog:class+load:file=" + classes,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "replay",
                        ticks.toString())
                .start();
        try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
            assertThat(out.readLine()).startsWith("{");
        }
        assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .allMatch(line -> line.startsWith("Replayed"));
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllLines(classes))
                .noneMatch(line ->
                        line.matches(".* (kafka\\.|io\\.javalin|net\\.openhft|.*KafkaConsumer|.*ObjectMapper).*"));
    }
}
