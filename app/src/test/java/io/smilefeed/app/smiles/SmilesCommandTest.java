package io.smilefeed.app.smiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.app.cli.CommandRun;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmilesCommandTest {
    private static final Path PAPER = Requires.root().resolve("docs/images/paper-smile.csv");

    private static List<List<String>> rows(CommandRun run) {
        return run.out().lines().skip(1).map(line -> List.of(line.split(" +"))).toList();
    }

    @Test
    void theTableIsTheOneInTheManualWithATimeForEachInterpolation() throws IOException {
        CommandRun run = CommandRun.of("smiles", PAPER);
        String manual = Files.readString(Requires.root().resolve("docs/correlation-smile.md"))
                .replaceAll(" +", " ");
        assertThat(run.status()).isZero();
        assertThat(rows(run)).hasSize(7).allSatisfy(row -> {
            assertThat(manual).contains(String.join(" ", row.subList(0, 6)));
            assertThat(Double.parseDouble(row.get(6))).isPositive();
        });
    }

    @Test
    void theRecursionIsWithinTheErrorOfItsSimulation() {
        List<List<String>> rows = rows(CommandRun.of("smiles", PAPER, "--engines", "--paths", "4000"));
        assertThat(rows)
                .hasSize(15)
                .filteredOn(row -> row.get(3).equals("recursion"))
                .hasSize(5)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get(5)))
                        .isCloseTo(Double.parseDouble(row.get(6)), within(3 * Double.parseDouble(row.get(7)))));
    }

    @Test
    void aFileWithNothingToPriceSaysWhy(@TempDir Path folder) throws IOException {
        List<String> withoutCurve = Files.readAllLines(PAPER).stream()
                .filter(line -> !line.contains("IR_SWAP"))
                .toList();
        CommandRun run = CommandRun.of("smiles", Files.write(folder.resolve("day.csv"), withoutCurve));
        assertThat(run.status()).isEqualTo(ExitStatus.COULD_NOT_RUN);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains("Waiting for curve/USD-SOFR", "no tranche or base-correlation quote that can be priced");
    }
}
