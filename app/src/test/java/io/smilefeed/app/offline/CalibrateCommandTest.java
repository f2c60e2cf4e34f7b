package io.smilefeed.app.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.app.cli.CommandRun;
import io.smilefeed.app.print.SliceCsv;
import io.smilefeed.core.Status;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
    static final String CURVE = """
            2025-02-10,IR_SWAP/RATE/EUR/2D/1D/1Y,0.022
            2025-02-10,IR_SWAP/RATE/EUR/2D/1D/2Y,0.021
            2025-02-10,IR_SWAP/RATE/EUR/2D/1D/5Y,0.023
            """;

    @TempDir
    Path folder;

    private static CommandRun calibrate(String rows, Object... options) {
        return CommandRun.withInput(rows, "calibrate", "-", List.of(options));
    }

    @Test
    void aCleanFileGivesEverySliceAndSaysNothingElse() {
        CommandRun run = calibrate(CURVE);
        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.slices())
                .allMatch(message -> message.version() == 3 && message.asOf().equals(LocalDate.of(2025, 2, 10)))
                .extracting(message -> message.slice().key())
                .contains("curve/EUR-ESTR/nodes", "sensitivity/curve/EUR-ESTR/nodes");
    }

    @Test
    void aRejectedRowLeavesTheValueBeforeItAndGivesStatusOne() {
        CommandRun run = calibrate(CURVE + "2025-02-10,IR_SWAP/RATE/EUR/2D/1D/5Y,2.4\n");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEqualTo(calibrate(CURVE).out());
        assertThat(run.err())
                .startsWith("standard input:4: rejected IR_SWAP/RATE/EUR/2D/1D/5Y")
                .contains("in percent, send 0.024");
    }

    @Test
    void aFailedSliceGivesStatusOneAndItsCause() {
        CommandRun run = calibrate("2025-02-10,CDS/CREDIT_SPREAD/A/SNRFOR/USD/5Y,0.01\n");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("1 failed slice", "hazard/A");
    }

    @Test
    void aKeyPastTheLimitIsRejected() {
        CommandRun run = calibrate(CURVE, "--set", "limits.keysPerMarket=2");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("standard input:3", "limits.keysPerMarket", "a limit refused 1 valid quote");
    }

    @Test
    void aDatePicksADayOfAHistoryOrRevaluesASingleDay() {
        String later = CURVE.replace("02-10", "02-11").replace("0.023", "0.03");
        assertThat(calibrate(CURVE + later, "--date", "2025-02-10").out())
                .isEqualTo(calibrate(CURVE).out());
        assertThat(calibrate(CURVE + later).err()).contains("2 dates", "--date");
        for (String date : List.of("2024-12-02", "2025-03-03")) {
            assertThat(calibrate(CURVE, "--date", date).out())
                    .isEqualTo(calibrate(CURVE.replace("2025-02-10", date)).out());
        }
    }

    @Test
    void theWholeOreFileCalibratesWithAShortAccountThatAddsUp() throws IOException {
        Path file = Requires.shared("markets/raw/market_20160205.txt");
        long rows = Files.readAllLines(file).stream()
                .filter(line -> line.startsWith("20160205"))
                .count();

        CommandRun run = CommandRun.of("calibrate", file, "--set", "risk=false");

        Matcher counts = Pattern.compile("Read " + rows + " rows: (\\d+) taken, (\\d+) ignored, 0 rejected")
                .matcher(run.err());
        assertThat(counts.find()).as(run.err()).isTrue();
        assertThat(Long.parseLong(counts.group(1)) + Long.parseLong(counts.group(2)))
                .isEqualTo(rows);
        assertThat(run.err().lines()).hasSizeLessThan(20);
        assertThat(run.err()).contains("FXFWD 419", "CHF", "EUR: no slice uses");
        assertThat(run.slices())
                .filteredOn(message -> message.slice().status() != Status.FAILED)
                .extracting(message -> message.slice().surface())
                .contains(
                        "curve/EUR-EURIBOR-6M",
                        "curve/USD-LIBOR-3M",
                        "curve/GBP-LIBOR-6M",
                        "caplet/EUR-EURIBOR-6M",
                        "caplet/USD-LIBOR-3M",
                        "caplet/GBP-LIBOR-6M");
        assertThat(run.status()).as(run.err()).isZero();
    }

    @Test
    void aPersonGetsASummaryOrATable() {
        assertThat(calibrate(CURVE, "--format", "summary").out())
                .startsWith("EUR as of 2025-02-10: 1 slice,")
                .containsPattern("curve/EUR-ESTR +1 +1 ");
        assertThat(calibrate(CURVE, "--format", "table", "--surface", "curve").out())
                .startsWith("curve/EUR-ESTR nodes: ok")
                .containsPattern("date +time +discountFactor")
                .doesNotContain("sensitivity");
        assertThat(calibrate(CURVE, "--surface", "curve/EUR-ESTER").err()).contains("the nearest is curve/EUR-ESTR");
    }

    @Test
    void csvKeepsEveryDigit() {
        double[] factors = calibrate(CURVE)
                .slices()
                .get(0)
                .slice()
                .column("discountFactor")
                .numbers();
        List<String> lines = calibrate(CURVE, "--format", "csv", "--surface", "curve")
                .out()
                .lines()
                .toList();
        int column = List.of(lines.get(0).split(",", -1)).indexOf("discountFactor");
        assertThat(lines.stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                        .toArray())
                .isEqualTo(factors);
    }

    @Test
    void noCsvCellCanBecomeAFormula() {
        assertThat(Stream.of("=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1", "a;=1", "a,\"b\"", "-0.01", "-1+2")
                        .map(SliceCsv::text))
                .containsExactly(
                        "'=1+1",
                        "'+A1",
                        "'-A1",
                        "'@SUM(A1)",
                        "' =1",
                        "?=1",
                        "\"a;'=1\"",
                        "\"a,\"\"b\"\"\"",
                        "-0.01",
                        "'-1+2");
    }

    @Test
    void aReportIsWrittenButNeverOverAnInput() throws IOException {
        Path quotes = Files.writeString(folder.resolve("day.csv"), CURVE);
        assertThat(CommandRun.of("calibrate", quotes, "--report", folder.resolve("day.html"))
                        .status())
                .isZero();
        assertThat(folder.resolve("day.html")).content(StandardCharsets.UTF_8).contains("EUR-ESTR");
        assertThat(CommandRun.of("calibrate", quotes, "--report", quotes).status())
                .isEqualTo(2);
        assertThat(quotes).hasContent(CURVE);
    }

    @Test
    void anImportedGridCalibrates() {
        CommandRun grid = CommandRun.withInput(
                "EUR Euribor normal vols, 2025-02-10\n;2;3\n2Y;70,5;72\n5Y;75;77\n", "import", "-");
        assertThat(grid.err()).contains("normal vols in bp of EUR caps on the 6M index", "4 quotes dated 2025-02-10");

        CommandRun run = calibrate(CURVE + CURVE.replace("/1D/", "/6M/") + grid.out(), "--surface", "caplet");

        assertThat(run.slices()).extracting(message -> message.slice().name()).containsExactly("0.02", "0.03");
        assertThat(run.slices().get(0).slice().column("vol").number(0)).isCloseTo(0.00705, within(1e-12));
    }
}
