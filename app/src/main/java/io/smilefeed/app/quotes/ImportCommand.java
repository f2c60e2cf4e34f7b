package io.smilefeed.app.quotes;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.FileOptions;
import io.smilefeed.app.cli.MarketOptions;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.app.cli.StandardOutput;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.cli.TimeConverter;
import io.smilefeed.app.print.SliceCsv;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.files.GridImport;
import io.smilefeed.ingest.files.GridMeaning;
import io.smilefeed.ingest.files.QuoteRow;
import io.smilefeed.ingest.files.RowTime;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code import} command. */
@Command(
        name = "import",
        description = {
            "Turns a spreadsheet grid of vols into time,key,value rows.",
            "The grid is CSV or xlsx, with terms down. Strikes across make it caps, and tenors across make it ATM swaptions. Standard error says how it was read. Where it can be read in two ways, the command stops and names the option that settles it."
        },
        footer = {
            "",
            "Examples:",
            "  smilefeed import caps.tsv --currency EUR --type lognormal --date 2004-06-30 > caps.csv",
            "  smilefeed import vols.xlsx --sheet ATM --currency USD --index SOFR --unit bp"
        })
public final class ImportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The grid; - is standard input.")
    private Path path = Path.of("");

    @Option(
            names = {"--currency", "--market"},
            paramLabel = "CCY",
            description = "The currency or market. Default: the one that the title or file name mentions.")
    private @Nullable String currency;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            converter = TimeConverter.class,
            description = "The rows' date. Default: the one in the title or file name, or else today.")
    private @Nullable RowTime date;

    @Option(names = "--type", paramLabel = "TYPE", description = "normal, lognormal or shifted-lognormal.")
    private @Nullable String type;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The vols' unit: percent, bp or decimal.")
    private GridMeaning.@Nullable Unit unit;

    @Option(names = "--strike-unit", paramLabel = "UNIT", description = "The strikes' unit. Default: by their size.")
    private GridMeaning.@Nullable Unit strikeUnit;

    @Option(names = "--relative", description = "The strikes are offsets from ATM.")
    private boolean relative;

    @Option(names = "--index", paramLabel = "NAME", description = "An index to name in the keys, as SOFR.")
    private String index = "";

    @Option(
            names = "--index-tenor",
            paramLabel = "TERM",
            description = "The tenor of the caps' index; 1D is overnight. Default: 6M, or 1D in USD.")
    private @Nullable String indexTenor;

    @Option(names = "--quarterly-to", paramLabel = "TERM", description = "Caps up to this term are on the 3M index.")
    private @Nullable String quarterlyTo;

    @Option(
            names = "--swap-tenor",
            paramLabel = "TERM",
            description = "Reads swaption smiles on this tenor: expiries down, offsets from ATM across.")
    private @Nullable String swapTenor;

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        Configuration configuration = options.load();
        GridMeaning meaning = meaning();
        GridImport grid = new GridImport(path, fileOptions.format());
        Market market = market(grid, configuration);
        Rejections rejections = new Rejections();
        List<QuoteRow> quotes = grid.quotes(market, meaning, rejections);
        LocalDate day = date != null ? date.date() : grid.dateNamed().orElseGet(() -> LocalDate.now(market.zone()));
        PrintStream out = StandardOutput.buffered();
        quotes.forEach(quote -> out.println(day + "," + SliceCsv.text(quote.key()) + "," + quote.value()));
        out.flush();
        Terminal.say(grid.remarks());
        Terminal.say(rejections.account());
        Terminal.say("Wrote " + Counts.of(quotes.size(), "quote") + " dated " + day
                + (date == null ? "; give another date with --date." : "."));
        return rejections.count() > 0 ? ExitStatus.FLAWED : ExitStatus.DONE;
    }

    private GridMeaning meaning() {
        try {
            return new GridMeaning(
                    type == null ? null : VolType.of(type.toLowerCase(Locale.ROOT)),
                    unit,
                    strikeUnit,
                    index,
                    term(indexTenor),
                    term(quarterlyTo),
                    term(swapTenor),
                    relative);
        } catch (IllegalArgumentException e) {
            throw new CommandException(e.getMessage() + " (see 'smilefeed import --help')", e);
        }
    }

    private static @Nullable Term term(@Nullable String text) {
        return text == null ? null : Term.parse(text);
    }

    private Market market(GridImport grid, Configuration configuration) {
        if (currency != null) {
            return MarketOptions.find(configuration, currency);
        }
        List<Market> named = grid.marketsNamed(configuration.markets());
        if (named.stream().map(Market::currency).distinct().count() != 1) {
            throw new CommandException(
                    path + ": the grid does not say which currency it is in; give it with --currency");
        }
        return named.get(0);
    }
}
