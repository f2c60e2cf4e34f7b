package io.smilefeed.app.offline;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.cli.CommandRun;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.journal.Journal;
import io.smilefeed.app.journal.RecordedGraph;
import io.smilefeed.config.Configuration;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final String OPEN = CalibrateCommandTest.CURVE.replace("2025-02-10", "2025-02-10T09:00:00");
    private static final String TICKS = OPEN + """
            2025-02-10T09:01:00,IR_SWAP/RATE/EUR/2D/1D/2Y,0.0211
            2025-02-10T09:01:00,IR_SWAP/RATE/EUR/2D/1D/5Y,0.0231
            2025-02-10T09:02:00,IR_SWAP/RATE/EUR/2D/1D/5Y,0.0231
            2025-02-10T09:03:00,IR_SWAP/RATE/EUR/2D/1D/5Y,0.033
            2025-02-11T09:00:00,IR_SWAP/RATE/EUR/2D/1D/5Y,0.0331
            """;

    @TempDir
    Path folder;

    private static CommandRun replay(String rows, Object... options) {
        return CommandRun.withInput(rows, "replay", "-", "--surface", "curve", List.of(options));
    }

    private CommandRun diff(CommandRun before, CommandRun after, Object... options) throws IOException {
        return CommandRun.withInput(
                after.out(),
                "diff",
                Files.writeString(folder.resolve("before.jsonl"), before.out()),
                "-",
                List.of(options));
    }

    @Test
    void eachCycleThatChangesASlicePublishesItUnderItsLastLine() {
        assertThat(replay(TICKS).slices()).extracting(SliceMessage::version).containsExactly(3L, 5L, 7L, 8L);
    }

    @Test
    void theFinalStateIsTheLastPublishedAndEqualsAColdCalibration() throws IOException {
        CommandRun last = replay(TICKS, "--final");
        assertThat(last.slices()).containsExactly(replay(TICKS).slices().get(3));
        assertThat(diff(last, CommandRun.withInput(TICKS, "calibrate", "-", "--surface", "curve"))
                        .status())
                .isZero();
    }

    @Test
    void aRangeStartsFromTheQuotesBeforeItAndIncludesItsEnd() {
        assertThat(replay(TICKS, "--until", "2025-02-10").slices())
                .extracting(SliceMessage::version)
                .containsExactly(3L, 5L, 7L);
        assertThat(replay(TICKS, "--until", "2025-02-10T08:01Z").slices())
                .extracting(SliceMessage::version)
                .containsExactly(3L, 5L);
        List<SliceMessage> middle = replay(TICKS, "--from", "2025-02-10T09:01", "--until", "2025-02-10T09:03")
                .slices();
        assertThat(middle).extracting(SliceMessage::version).containsExactly(5L, 7L);
        assertThat(middle.get(0).slice().rows())
                .isEqualTo(replay(TICKS).slices().get(0).slice().rows());
    }

    @Test
    void aSliceThatCeasesToExistIsALineOfItsOwnAndIsNotInTheFinalState() throws IOException {
        String withdrawn = OPEN + OPEN.replace("09:00", "09:01").replaceAll(",0\\..*", ",");
        assertThat(replay(withdrawn).out().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("\"slice\":\"nodes\"", "\"version\":6", "\"status\":\"removed\"");
        assertThat(replay(withdrawn, "--final").out()).isEmpty();
        assertThat(replay(
                                withdrawn + "2025-02-10T09:02,IR_SWAP/RATE/USD/SOFR/2D/1D/1Y,0.04\n",
                                "--surface",
                                "curve/EUR-ESTR")
                        .status())
                .isZero();
        assertThat(diff(replay(OPEN), replay(withdrawn)).out()).contains("only in the first");
    }

    @Test
    void aJumpShowsInTheNotesUntilItIsConfirmed() {
        List<SliceMessage> slices =
                replay(TICKS, "--set", "quotes.jump.rate=0.002").slices();
        Slice held = slices.get(2).slice();
        assertThat(held.status()).isEqualTo(Status.PARTIAL);
        assertThat(held.notes())
                .singleElement()
                .asString()
                .contains("IR_SWAP/RATE/EUR/2D/1D/5Y jumped from 0.0231 to 0.033");
        assertThat(held.table()).isEqualTo(slices.get(1).slice().table());
        assertThat(slices.get(3).slice().status()).isEqualTo(Status.OK);
    }

    @Test
    void anOldQuoteShowsInTheNotesByTheFilesOwnClock() {
        List<SliceMessage> slices = replay(TICKS, "--set", "quotes.maxAge=90s").slices();
        assertThat(slices.get(1).slice().status()).isEqualTo(Status.OK);
        assertThat(slices.get(2).version()).isEqualTo(6);
        assertThat(slices.get(2).slice().notes())
                .containsExactly("IR_SWAP/RATE/EUR/2D/1D/1Y is older than the maximum age of 90 s.");
    }

    @Test
    void aDiffFindsADifferenceInAnyCycleAndKeepsToItsTolerances() throws IOException {
        CommandRun before = replay(TICKS);
        CommandRun after = replay(TICKS.replace("5Y,0.033\n", "5Y,0.03301\n"));

        CommandRun strict = diff(before, after);

        assertThat(strict.status()).isEqualTo(1);
        assertThat(strict.out())
                .contains("EUR curve/EUR-ESTR/nodes at version 7: discountFactor[", "Differences in 1 of 1 slice");
        assertThat(diff(before, after, "--final").status()).isZero();
        assertThat(diff(before, after, "--absolute", "1e-4").status()).isZero();
        assertThat(diff(before, after, "--tolerance", "discountFactor=1e-4").status())
                .isZero();
        assertThat(diff(before, after, "--tolerance", "time=1").status()).isEqualTo(1);
        assertThat(diff(before, replay(TICKS, "--set", "quotes.maxAge=90s")).out())
                .contains("status was \"ok\", and is \"partial\"");
    }

    @Test
    void aDiffOfWhatIsNoOutputCannotPass() throws IOException {
        assertThat(diff(replay(TICKS), new CommandRun(0, TICKS, "")).err())
                .contains("standard input:1: this is not a slice");
        assertThat(diff(replay(TICKS), replay(TICKS), "--surface", "curve", "--surface", "curves")
                        .err())
                .contains("there is no surface curves; the nearest is curve");
        assertThat(diff(new CommandRun(0, "", ""), new CommandRun(0, "", "")).status())
                .isEqualTo(2);
    }

    @Test
    void aJournalVerifiesUnlessASettingChangesItsSlices() throws Exception {
        Path directory = folder.resolve("journal");
        Configuration configuration =
                Configuration.load(null, List.of("journal.dir=" + directory), ConfigOptions.known());
        try (Journal journal = Journal.open(configuration)) {
            RecordedGraph graph =
                    journal.graph(configuration.market("EUR").orElseThrow(), Lane.RATES, LocalDate.of(2025, 2, 10));
            for (int years = 1; years <= 3; years++) {
                graph.accept(
                        new Tick().set(QuoteKeys.parse("IR_SWAP/RATE/EUR/2D/1D/" + years * years + "Y"), 0.01 * years));
                graph.cycle(years, (envelope, key, slice) -> {});
            }
        }
        CommandRun same = CommandRun.of("replay", directory, "--verify");
        CommandRun other = CommandRun.of("replay", directory, "--verify", "--set", "curve.interpolation=linear-zero");

        assertThat(same.status()).isZero();
        assertThat(same.slices()).hasSize(6);
        assertThat(same.err()).startsWith("Verified: 6 slices in 3 cycles");
        assertThat(other.status()).as(other.err()).isEqualTo(1);
        assertThat(other.err()).startsWith("First difference: market EUR");
        assertThat(CommandRun.of("replay", directory, "--final").slices())
                .extracting(SliceMessage::version)
                .containsExactly(3L, 3L);
    }
}
