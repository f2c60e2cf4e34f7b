package io.smilefeed.ingest.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.config.Market;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.ingest.validation.Damage;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.ingest.validation.TestMarkets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteFilesTest {
    private static final List<Market> MARKETS = TestMarkets.all();
    private static final String SWAP = "IR_SWAP/RATE/EUR/2D/6M/10Y";
    private static final String PLAIN = """
            2025-02-14,MM/RATE/EUR/0D/1D,-0.0012
            2025-02-14,IR_SWAP/RATE/EUR/2D/6M/10Y,0.0215
            2025-02-14,CDS/CREDIT_SPREAD/Société/SNRFOR/EUR/5Y,0.0125
            """;
    private static final List<String> EXPECTED = List.of(
            "EUR AS_OF 2025-02-14",
            "EUR MM/RATE/EUR/0D/1D -0.0012",
            "EUR " + SWAP + " 0.0215",
            "EUR CDS/CREDIT_SPREAD/Société/SNRFOR/EUR/5Y 0.0125",
            "end");

    @TempDir
    Path folder;

    private FileFormat format = FileFormat.DETECT;
    private List<String> account;

    private List<String> read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private List<String> read(byte[] bytes) throws IOException {
        List<String> events = new ArrayList<>();
        try (QuoteFiles files =
                QuoteFiles.open(List.of(Files.write(folder.resolve("q.csv"), bytes)), format, MARKETS)) {
            account = files.read(new QuoteListener() {
                        @Override
                        public void accepted(Market market, QuoteRow row, Tick tick) {
                            String sides = Double.isNaN(tick.bid()) ? "" : " " + tick.bid() + "/" + tick.ask();
                            events.add(market.name() + " " + row.key() + " "
                                    + (tick.key() instanceof QuoteKey.AsOf ? row.value() : tick.value() + sides));
                        }

                        @Override
                        public void rejected(Rejection rejection) {
                            events.add("line " + rejection.origin().line() + ": " + rejection.reason());
                        }

                        @Override
                        public void cycleEnds(double fractionRead) {
                            events.add("end");
                        }
                    })
                    .lines();
        }
        return events;
    }

    static Stream<String> spellings() {
        String commas = PLAIN.replace(',', ';').replace('.', ',');
        Stream<String> dates = Stream.of(
                        "20250214",
                        "14/02/2025",
                        "2/14/2025",
                        "14.02.25",
                        "2025/2/14",
                        "14-Feb-2025",
                        "14FEB25",
                        "\"Friday, February 14th, 2025\"",
                        "45702",
                        "2025-02-14T23:30:00-05:00",
                        "2025-02-14 09:30",
                        "2/14/2025 9:30:00 PM",
                        "2025-02-14t09:30:00.123456z",
                        "1739525400",
                        "20250214T093000Z")
                .map(date -> PLAIN.replace("2025-02-14", date));
        return Stream.concat(
                dates,
                Stream.of(
                        PLAIN,
                        commas,
                        commas.replace(';', '\t'),
                        commas.replace(";", "   "),
                        PLAIN.replace(',', '|'),
                        PLAIN.replace(",", " , "),
                        PLAIN.replace("14,", "14\t").replace(',', ' '),
                        PLAIN.replace("14,", "14 09:30:00 ").replace(',', ' '),
                        PLAIN.replace('.', ','),
                        commas.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
                        PLAIN.replace("\n", "\r\n"),
                        PLAIN.replace("\n", "\r"),
                        PLAIN.strip(),
                        PLAIN + "\u001A",
                        "\uFEFF" + PLAIN,
                        PLAIN.replace(SWAP, SWAP.toLowerCase(Locale.ROOT)),
                        PLAIN.replace("é", "e\u0301"),
                        "EUR/USD/GBP quotes\nExported on,2025-02-14\n\nDate,Key,Value\n" + PLAIN,
                        "sep=;\nDatum;Schlüssel;Wert;Quelle\n" + commas.replace("\n", ";desk\n"),
                        "# close\n" + PLAIN.replace("\n", " # checked\n,,\n\n// next\n"),
                        "date;key;Rate (in %)\n"
                                + commas.replace("-0,0012", "(0,12)")
                                        .replace("0,0215", "2,15")
                                        .replace("0,0125", "125bp"),
                        "time,key,value\n,,[bp]\n"
                                + PLAIN.replace("-0.0012", "-12")
                                        .replace("0.0215", "215")
                                        .replace("0.0125", "125"),
                        "```csv\n" + PLAIN + "```\n",
                        PLAIN.replaceAll("(?m)^", ",").replace("\n", ",,\n"),
                        "Value,Source,Key,Time\n" + PLAIN.replaceAll("(.*),(.*),(.*)", "$3,7,$2,$1"),
                        "date,time,key,value\n" + PLAIN.replace("14,", "14,09:30:00,"),
                        PLAIN.replace("-0.0012", "(0.12%)")
                                .replace("0.0215", "2.15 %")
                                .replace("0.0125", "125bp"),
                        commas.replace("-0,0012", "\u221212 BPS")
                                .replace("0,0215", "2,150\u00A0%")
                                .replace("0,0125", "1,25E-02")));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aFileReadsTheSameHoweverItWasSpelled(String text) throws IOException {
        assertThat(read(text)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void aFileReadsTheSameInAnyEncodingGzippedOrNot(String encoding) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(PLAIN.getBytes(Charset.forName(encoding)));
        }
        assertThat(read(PLAIN.getBytes(Charset.forName(encoding)))).isEqualTo(EXPECTED);
        assertThat(read(zipped.toByteArray())).isEqualTo(EXPECTED);
        assertThat(account.toString().contains("--encoding")).isEqualTo(encoding.equals("windows-1252"));
        assertThatThrownBy(() -> read(Arrays.copyOf(zipped.toByteArray(), zipped.size() - 12)))
                .isInstanceOf(QuoteFileException.class);
    }

    @Test
    void aStatedCodePageIsUsed() throws IOException {
        format = new FileFormat(Charset.forName("IBM850"), null, null, null);
        assertThat(read(PLAIN.getBytes(Charset.forName("IBM850")))).isEqualTo(EXPECTED);
    }

    @Test
    void aWorkbookReadsLikeItsCsv() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("quotes");
            int row = 2;
            for (String line : PLAIN.lines().toList()) {
                String[] fields = line.split(",", -1);
                sheet.value(row, 1, LocalDate.parse(fields[0]));
                sheet.style(row, 1).format("mm/dd/yy").set();
                sheet.value(row, 2, fields[1]);
                sheet.value(row, 3, Double.parseDouble(fields[2]));
                sheet.style(row++, 3).format("0.0%").set();
            }
        }
        assertThat(read(bytes.toByteArray())).isEqualTo(EXPECTED);
    }

    @Test
    void aWorkbookWithItsTimesOfDayInAColumnOfTheirOwnKeepsItsCycles() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("quotes");
            for (int row = 0; row < 2; row++) {
                sheet.value(row, 0, LocalDate.of(2025, 2, 10));
                sheet.style(row, 0).format("DD/MM/YYYY").set();
                sheet.value(row, 1, (9.0 + row) / 24);
                sheet.style(row, 1).format("hh:mm:ss").set();
                sheet.value(row, 2, SWAP);
                sheet.value(row, 3, 0.02);
            }
        }
        assertThat(read(bytes.toByteArray()))
                .isEqualTo(read("2025-02-10T09:00," + SWAP + ",0.02\n2025-02-10T10:00," + SWAP + ",0.02\n"));
    }

    @Test
    void anAmbiguousDateStopsUnlessAFlagOrAnotherDateSettlesIt() throws IOException {
        String row = "03/04/2025," + SWAP + ",0.02\n";
        assertThatThrownBy(() -> read(row))
                .hasMessageContaining("q.csv:1: the date 03/04/2025 is ambiguous")
                .hasMessageContaining("--date-order");
        assertThat(read(row + row.replace("03/04", "03/14"))).startsWith("EUR AS_OF 2025-03-04");
        assertThat(read(row + row.replace("03/04", "13/04"))).startsWith("EUR AS_OF 2025-04-03");
        assertThat(read(row.replace("03/04/", "03.04."))).startsWith("EUR AS_OF 2025-04-03");
        assertThatThrownBy(() -> read(row + row.replace("03/04", "13/04") + row.replace("03/04", "03/14")))
                .hasMessageContaining("ambiguous");
        format = new FileFormat(null, FileFormat.DateOrder.MDY, null, null);
        assertThat(read(row)).startsWith("EUR AS_OF 2025-03-04");
    }

    @Test
    void aCommaThatMayMarkThousandsIsNeverGuessed() throws IOException {
        String row = "2025-02-14;" + SWAP + ";1,250bp\n";
        assertThat(read(row)).singleElement().asString().contains("line 1", "--decimal-mark");
        assertThat(read(row + row.replace("1,250", "1.5"))).contains("EUR " + SWAP + " 0.125");
        assertThat(read(row + row.replace("1,250", "1,5"))).contains("EUR " + SWAP + " 1.25E-4");
        format = new FileFormat(null, null, FileFormat.DecimalMark.POINT, null);
        assertThat(read(row)).contains("EUR " + SWAP + " 0.125");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025-02-14,KEY,#N/A | not a finite
            2025-02-14,KEY,null | not a number
            2025-02-14,KEY,2.5 | in percent
            2025-02-14,KEY,0.0.2 | not a finite
            2025-02-14,KEY,"0.02 | not a finite
            2025-02-14,KEY | ends after its key
            2025-02-14,KEY,0.02,0.03 | more fields
            2025-02-30,KEY,0.02 | not a date
            1025-02-14,KEY,0.02 | outside the years
            ,KEY,0.02 | has no time
            2025-02-14,junk,0.02 | not a quote key
            2025-02-14,IR_SWAP/RATE/EUR/2D/6M/10X,0.02 | not a term
            """)
    void aBadRowIsRejectedWithItsLineAndTheOthersGoOn(String row, String cause) throws IOException {
        for (int line : new int[] {1, 4}) {
            String bad = row.replace("KEY", SWAP) + "\n";
            List<String> events = read(line == 1 ? bad + PLAIN : PLAIN + bad);
            assertThat(events)
                    .containsSubsequence(EXPECTED)
                    .filteredOn(event -> event.startsWith("line"))
                    .singleElement()
                    .asString()
                    .contains("line " + line + ":", cause);
            assertThat(account).containsExactly("Read 4 rows: 3 taken, 0 ignored, 1 rejected.");
        }
    }

    @Test
    void aSecondNumberUnderAnUnknownHeaderIsNotTakenForARemark() throws IOException {
        assertThat(read("Datum;Schlüssel;Geld;Brief\n2025-02-14;" + SWAP + ";0,02;0,03"))
                .singleElement()
                .asString()
                .contains("more fields");
    }

    @Test
    void aStrikeMayHaveADecimalCommaToo() throws IOException {
        assertThat(read("2025-02-14;SWAPTION/RATE_NVOL/EUR/1Y/1Y/Smile/-0,01;0,008"))
                .contains("EUR SWAPTION/RATE_NVOL/EUR/1Y/1Y/Smile/-0.01 0.008");
    }

    @Test
    void aNumberCutByItsOwnCommaIsNotReadAsItsUnits() throws IOException {
        assertThat(read("time,key,value,source\n2025-02-14," + SWAP + ",0,025,"))
                .singleElement()
                .asString()
                .contains("more fields");
    }

    @Test
    void bidAndAskColumnsGiveAMid() throws IOException {
        assertThat(read("time,key,bid,ask\n2025-02-14," + SWAP + ",1%,3%")).contains("EUR " + SWAP + " 0.02 0.01/0.03");
    }

    @Test
    void rowsOfOneTimeFormACycleAndEachMarketFollowsItsOwnDates() throws IOException {
        assertThat(read("""
                        2025-02-14T09:00:00,FRA/RATE/EUR/1M/6M,0.02
                        2025-02-14T09:00,FRA/RATE/USD/1M/3M,0.04
                        2025-02-14T09:00:01,FRA/RATE/EUR/1M/6M,
                        2025-02-17,FRA/RATE/USD/1M/3M,0.05
                        2025-02-17,AS_OF,2025-02-18
                        """))
                .containsExactly(
                        "EUR AS_OF 2025-02-14",
                        "EUR FRA/RATE/EUR/1M/6M 0.02",
                        "USD AS_OF 2025-02-14",
                        "USD FRA/RATE/USD/1M/3M 0.04",
                        "end",
                        "EUR FRA/RATE/EUR/1M/6M NaN",
                        "end",
                        "USD AS_OF 2025-02-17",
                        "USD FRA/RATE/USD/1M/3M 0.05",
                        "EUR AS_OF 2025-02-17",
                        "EUR AS_OF 2025-02-18",
                        "USD AS_OF 2025-02-18",
                        "end");
    }

    @Test
    void anIndexGoesToTheCurrencyOfItsSpreadWhereverThatStandsAndTheRestIsAccountedFor() throws IOException {
        assertThat(read("""
                        INDEX_CDS/WEIGHT/CDX/Big Corp,1
                        INDEX_CDS/WEIGHT/ITRAXX/B,0.5
                        INDEX_CDS/WEIGHT/LOST/C,0.5
                        FX/RATE/EUR/USD,1.04
                        FRA/RATE/CHF/1M/6M,0.01
                        RECOVERY_RATE/RATE/ITRAXX/SNRFOR/EUR,0.3
                        RECOVERY_RATE/RATE/ITRAXX/SNRFOR/EUR,0.4
                        CDS/CREDIT_SPREAD/CDX/SNRFOR/USD/5Y,0.005
                        """))
                .startsWith("USD INDEX_CDS/WEIGHT/CDX/Big Corp 1.0", "EUR INDEX_CDS/WEIGHT/ITRAXX/B 0.5")
                .hasSize(6);
        assertThat(String.join("\n", account))
                .contains("8 rows: 5 taken, 3 ignored", "FX 1", "CHF 1", "LOST 1", "1 row replaced");
    }

    @Test
    void aFileWithNoRowsIsRefused() {
        for (String text : List.of("", "time,key,value\n", "\0\1\2 binary\n", "x".repeat(100_000))) {
            assertThatThrownBy(() -> read(text)).hasMessageContaining("q.csv: there is no row");
        }
    }

    @Test
    void noDamagedFileFailsExceptWithItsOwnMessage() throws IOException {
        List<String> spellings = spellings().toList();
        for (int seed = 0; seed < 600; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = Damage.to(
                    spellings.get(seed % spellings.size()).getBytes(StandardCharsets.UTF_8),
                    1 + random.nextInt(8),
                    random);
            try {
                assertThat(read(bytes)).as("seed %d", seed).noneMatch(event -> event.endsWith("Infinity"));
            } catch (QuoteFileException e) {
                assertThat(e.getMessage()).as("seed %d", seed).contains("q.csv").hasLineCount(1);
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
    }
}
