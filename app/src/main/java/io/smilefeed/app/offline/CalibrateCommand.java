package io.smilefeed.app.offline;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.QuoteFileOptions;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.app.cli.StandardOutput;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.cli.TimeConverter;
import io.smilefeed.app.monitor.Reject;
import io.smilefeed.app.web.HtmlReport;
import io.smilefeed.ingest.files.QuoteFiles;
import io.smilefeed.ingest.files.RowTime;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code calibrate} command. */
@Command(
        name = "calibrate",
        description = {
            "Calibrates quote files once, from cold and with no Kafka, and prints every slice.",
            "A file holds time,key,value rows, and the last of a repeated key wins. The output is JSON Lines, or a summary on a terminal. What was ignored, rejected or left out goes to standard error."
        },
        footer = {
            "",
            "Examples:",
            "  smilefeed calibrate day.csv > slices.jsonl",
            "  smilefeed calibrate day.csv --surface curve --format table",
            "  smilefeed calibrate curve.csv vols.csv --set sabr.beta=0.5 --report day.html"
        })
public final class CalibrateCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Quote files, read in order; - is standard input.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--date",
            paramLabel = "DATE",
            converter = TimeConverter.class,
            description =
                    "The valuation date, in place of the rows' own. If some rows have this date or an earlier one, later rows are left out.")
    private @Nullable RowTime date;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also writes the surfaces as one self-contained HTML page.")
    private @Nullable Path report;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private Account account = new Account();

    @Mixin
    private QuoteFileOptions quoteFiles = new QuoteFileOptions();

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        Rejections rejections = new Rejections();
        FileMarkets markets;
        try (QuoteFiles files = quoteFiles.open(paths, options.load())) {
            markets = new FileMarkets(files.markets(), rejections, (self, time, fraction) -> {});
            Terminal.say(files.read(wanted(files), markets).lines());
        }
        markets.markets().forEach(market -> settleDate(market, markets.dates(market)));
        LatestSlices latest = new LatestSlices();
        markets.cycle(latest);
        output.requireMatch(latest);
        if (report != null) {
            writeReport(report, latest, rejections);
        }
        PrintStream out = StandardOutput.buffered();
        output.print(
                output.formatOr(Terminal.isOutput() ? OutputOptions.Format.SUMMARY : OutputOptions.Format.JSON),
                out,
                latest);
        out.flush();
        return account.close(rejections, markets.markets(), latest);
    }

    /** A file of many days is cut at the date. One whose rows are all later is valued on that date, whole. */
    private Predicate<RowTime> wanted(QuoteFiles files) {
        LocalDate last = date == null ? LocalDate.MAX : date.date();
        boolean isCut = date != null && files.reachBackTo(last);
        return time -> !isCut || !time.date().isAfter(last);
    }

    private void settleDate(OfflineMarket market, Set<LocalDate> dates) {
        String name = market.market().name();
        if (date != null) {
            market.valueOn(date.date());
        } else if (dates.isEmpty() && market.hasQuotes()) {
            Terminal.say(name + ": no row has a date, so the valuation date is today; give another with --date.");
        } else if (dates.size() > 1) {
            Terminal.say(name + ": the rows have " + dates.size() + " dates. Quotes carry over, and the last row's"
                    + " date is the valuation date; choose another with --date.");
        }
    }

    private void writeReport(Path file, LatestSlices latest, Rejections rejections) {
        List<Reject> rejects = rejections.shown().stream()
                .map(rejection -> new Reject(
                        Objects.requireNonNullElse(rejection.market(), ""),
                        rejection.key(),
                        Objects.requireNonNullElse(rejection.value(), ""),
                        rejection.reason(),
                        rejection.origin().toString()))
                .toList();
        String title =
                paths.stream().map(path -> String.valueOf(path.getFileName())).collect(Collectors.joining(", "));
        try {
            for (Path input : paths) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new CommandException("--report " + file + " would overwrite a quote file");
                }
            }
            HtmlReport.write(
                    file,
                    title,
                    latest.entries().stream().map(LatestSlices.Entry::message).toList(),
                    rejects);
        } catch (IOException e) {
            throw CommandException.cannotWrite(file, e);
        }
    }
}
