package io.smilefeed.ingest.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.ingest.validation.TestMarkets;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridImportTest {
    private static final Market EUR = TestMarkets.eur();
    private static final GridMeaning UNSTATED = meaning(null, null, null, false);
    private static final GridMeaning LOGNORMAL = meaning(VolType.LOGNORMAL, null, null, false);

    @TempDir
    Path folder;

    private final List<Rejection> rejections = new ArrayList<>();

    private static GridMeaning meaning(VolType type, GridMeaning.Unit unit, Term swapTenor, boolean relative) {
        return new GridMeaning(type, unit, null, "", null, null, swapTenor, relative);
    }

    private List<String> quotes(Path file, FileFormat format, GridMeaning meaning) {
        return new GridImport(file, format)
                .quotes(EUR, meaning, rejections::add).stream()
                        .map(row -> row.key() + " " + row.value())
                        .toList();
    }

    private List<String> quotes(String grid, GridMeaning meaning) throws IOException {
        return quotes(Files.writeString(folder.resolve("grid.csv"), grid), FileFormat.DETECT, meaning);
    }

    @Test
    void theCapMatrixOf2004ImportsAsItIs() {
        Path file = Requires.shared("markets/raw/euribor-caps-2004.tsv");
        GridMeaning meaning = new GridMeaning(VolType.LOGNORMAL, null, null, "", null, Term.parse("2Y"), null, false);

        assertThat(new GridImport(file, FileFormat.DETECT).marketsNamed(TestMarkets.all()))
                .extracting(Market::name)
                .containsExactly("EUR");
        assertThat(quotes(file, FileFormat.DETECT, meaning))
                .hasSize(13 * 12)
                .startsWith("CAPFLOOR/RATE_LNVOL/EUR/1Y/3M/0/0/0.015 0.361")
                .endsWith("CAPFLOOR/RATE_LNVOL/EUR/20Y/6M/0/0/0.09 0.165");
        assertThat(rejections).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Term,ATM,1.5,2\n18M,30,31.5,\n2Y,n/a,,28\n",
                "Caps\n\n;;ATM;1,5%;2%\n;1,5 y;30%;31,5%;-\n;2 years;;;28%\nSource: desk\n",
                "ATM 0.015 0.02\n18m 0.3 0.315 -\n2yr - - 0.28\n"
            })
    void aGridReadsTheSameHoweverItWasSpelled(String grid) throws IOException {
        assertThat(quotes(grid, LOGNORMAL))
                .containsExactly(
                        "CAPFLOOR/RATE_LNVOL/EUR/18M/6M/1/1/0 0.3",
                        "CAPFLOOR/RATE_LNVOL/EUR/18M/6M/0/0/0.015 0.315",
                        "CAPFLOOR/RATE_LNVOL/EUR/2Y/6M/0/0/0.02 0.28");
        assertThat(rejections).isEmpty();
    }

    @Test
    void percentOrBpIsNeverGuessed() throws IOException {
        String grid = ",2\n1Y,36\n";
        assertThatThrownBy(() -> quotes(grid, UNSTATED))
                .hasMessageContaining("lognormal vols in percent or normal vols in bp")
                .hasMessageContaining("--type");
        assertThat(quotes(grid, meaning(null, GridMeaning.Unit.BP, null, false)))
                .containsExactly("CAPFLOOR/RATE_NVOL/EUR/1Y/6M/0/0/0.02 0.0036");
        assertThat(quotes("Black vols\n" + grid, UNSTATED))
                .containsExactly("CAPFLOOR/RATE_LNVOL/EUR/1Y/6M/0/0/0.02 0.36");
        assertThat(quotes(",2\n1Y,0.0036\n", UNSTATED)).containsExactly("CAPFLOOR/RATE_NVOL/EUR/1Y/6M/0/0/0.02 0.0036");
    }

    @Test
    void offsetsFromAtmAreNotTakenForStrikes() throws IOException {
        String grid = ",-100,0,100\n5Y,80bp,75bp,82bp\n";
        assertThatThrownBy(() -> quotes(grid, UNSTATED)).hasMessageContaining("--relative");
        assertThat(quotes(grid, meaning(null, null, null, true)))
                .startsWith(
                        "CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/1/-0.01 0.008", "CAPFLOOR/RATE_NVOL/EUR/5Y/6M/1/1/0 0.0075");
        assertThat(quotes(grid, meaning(null, null, Term.parse("10Y"), false)))
                .startsWith(
                        "SWAPTION/RATE_NVOL/EUR/5Y/10Y/Smile/-0.01 0.008", "SWAPTION/RATE_NVOL/EUR/5Y/10Y/ATM 0.0075");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Normal vols|1,2,30|may be swaptions",
                "Normal swaption vols|1,2,5|may be swaptions",
                "Normal cap vols|1Y,2Y,5Y|the title says caps",
                "Normal ESTR swaption vols|1Y,2Y,5Y|--index"
            })
    void aGridIsNotReadAgainstItsTitleNorYearsAsStrikes(String title, String headings, String advice) {
        assertThatThrownBy(() -> quotes(title + "\n," + headings + "\n1Y,80,81,82\n", UNSTATED))
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource({
        "2025-02-14,2025-02-14",
        "14/02/2025,2025-02-14",
        "14 Feb 2025,2025-02-14",
        "20250214,2025-02-14",
        "03/04/2025,"
    })
    void theTitleGivesTheDateUnlessItIsAmbiguous(String written, LocalDate date) throws IOException {
        Path file = Files.writeString(folder.resolve("grid.csv"), "Caps of " + written + "\n,2\n1Y,36\n");
        assertThat(new GridImport(file, FileFormat.DETECT).dateNamed()).isEqualTo(Optional.ofNullable(date));
    }

    @Test
    void aBadCellIsRejectedAndARaggedRowOrASecondGridStops() throws IOException {
        assertThat(quotes(",1,2,3\n1Y,30,3000,x\n2Y,30,30,30\n", LOGNORMAL)).hasSize(4);
        assertThat(rejections)
                .extracting(rejection -> rejection.origin().line())
                .containsExactly(2L, 2L);
        assertThatThrownBy(() -> quotes("T 1 2 3\n1Y 30 31 32\n2Y 30 31\n", LOGNORMAL))
                .hasMessageContaining("grid.csv:3");
        assertThatThrownBy(() -> quotes(",1\n1Y,30\n1Y,31\n", LOGNORMAL)).hasMessageContaining("twice");
    }

    @Test
    void aWorkbookWithTenorsAcrossGivesAtmSwaptions() throws IOException {
        Path file = folder.resolve("vols.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "See the next sheet");
            Worksheet sheet = workbook.newWorksheet("ATM");
            sheet.value(1, 1, "5Y");
            sheet.value(1, 3, "10Y");
            sheet.value(2, 0, "6M");
            sheet.value(2, 1, 0.007);
            sheet.style(2, 1).format("0.00%").set();
            sheet.value(2, 3, 0.0081);
            sheet.style(2, 3).format("0.00%").set();
        }
        assertThatThrownBy(() -> quotes(file, FileFormat.DETECT, UNSTATED))
                .hasMessageContaining("--sheet")
                .hasMessageContaining("Notes, ATM");
        assertThat(quotes(file, new FileFormat(null, null, null, "2"), UNSTATED))
                .containsExactly("SWAPTION/RATE_NVOL/EUR/6M/5Y/ATM 0.007", "SWAPTION/RATE_NVOL/EUR/6M/10Y/ATM 0.0081");
    }
}
