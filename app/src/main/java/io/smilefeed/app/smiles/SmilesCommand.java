package io.smilefeed.app.smiles;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.QuoteFileOptions;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.app.print.TextTable;
import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.copula.MonteCarlo;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.calibrators.tranche.BaseCorrelationModel;
import io.smilefeed.calibrators.tranche.TrancheStack;
import io.smilefeed.config.Market;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.ingest.files.QuoteFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code smiles} command. */
@Command(
        name = "smiles",
        description = {
            "Compares the base-correlation interpolations on quote files, side by side.",
            "For each index and term it prints each one's count of tranchelets whose spread rises or is negative, its arbitrage score, and its time for a tranche tick."
        },
        footer = {"", "Examples:", "  smilefeed smiles day.csv", "  smilefeed smiles day.csv --engines --paths 100000"})
public final class SmilesCommand implements Callable<Integer> {
    private static final int MOST_PATHS = 100_000_000;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Quote files, read in order; - is standard input.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--engines", description = "Compares the loss engines instead, each against Monte Carlo.")
    private boolean engines;

    @Option(names = "--paths", paramLabel = "N", description = "Monte Carlo paths (default: ${DEFAULT-VALUE}).")
    private int simulations = 20_000;

    @Option(names = "--seed", paramLabel = "N", description = "The Monte Carlo seed (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Mixin
    private QuoteFileOptions quoteFiles = new QuoteFileOptions();

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    private boolean flawed;
    private int compared;

    @Override
    public Integer call() {
        if (simulations < 2 || simulations > MOST_PATHS) {
            throw new CommandException("--paths must be from 2 to " + MOST_PATHS);
        }
        TextTable table = new TextTable(
                engines
                        ? List.of(
                                "index",
                                "term",
                                "detachment",
                                "engine",
                                "correlation",
                                "protection",
                                "simulated",
                                "error")
                        : List.of("index", "term", "interpolation", "status", "arbitrages", "score", "microseconds"));
        try (QuoteFiles files = quoteFiles.open(paths, options.load())) {
            Map<String, List<Tick>> ticks = files.ticks(rejection -> complain(rejection.toString()));
            for (Market market : files.markets()) {
                compare(market, ticks.getOrDefault(market.name(), List.of()), table);
            }
        }
        if (compared == 0) {
            throw new CommandException("these files have no tranche or base-correlation quote that can be priced");
        }
        table.write(System.out, "");
        return flawed ? ExitStatus.FLAWED : ExitStatus.DONE;
    }

    private void compare(Market market, List<Tick> ticks, TextTable table) {
        List<Slice> priced = new ArrayList<>();
        for (Slice smile : new SmileRun(market, ticks, new BaseCorrelationModel()).smiles()) {
            if (SmileRun.isPriced(smile)) {
                priced.add(smile);
            } else {
                complain(smile.key() + " is not compared. " + String.join(" ", smile.notes()));
            }
        }
        compared += priced.size();
        if (engines) {
            compareEngines(market, ticks, priced, table);
        } else {
            compareInterpolations(market, ticks, priced, table);
        }
    }

    private void compareEngines(Market market, List<Tick> ticks, List<Slice> smiles, TextTable table) {
        Map<LossEngine.Kind, SmileRun> runs = new EnumMap<>(LossEngine.Kind.class);
        for (LossEngine.Kind engine : LossEngine.Kind.values()) {
            runs.put(engine, new SmileRun(market, ticks, new BaseCorrelationModel(null, engine)));
        }
        for (Slice smile : smiles) {
            runs.forEach((engine, run) ->
                    run.like(smile).ifPresent(own -> addEngine(table, own, run.stack(own, engine))));
        }
    }

    private static void compareInterpolations(Market market, List<Tick> ticks, List<Slice> smiles, TextTable table) {
        List<SmileRun> runs = Stream.of(Interpolation.values())
                .map(interpolation -> new SmileRun(market, ticks, new BaseCorrelationModel(interpolation, null)))
                .toList();
        // Every run ticks before any is timed, so that the first does not pay for the compiler.
        runs.forEach(run -> smiles.forEach(smile -> run.like(smile).ifPresent(run::microsPerTick)));
        for (Slice smile : smiles) {
            runs.forEach(run -> run.like(smile).ifPresent(own -> addInterpolation(table, own, run.microsPerTick(own))));
        }
    }

    private static void addInterpolation(TextTable table, Slice smile, double micros) {
        table.add(List.of(
                SmileRun.index(smile),
                smile.name(),
                smile.text("interpolation"),
                smile.status().label(),
                format("%.0f", smile.number("arbitrages")),
                format("%.2e", smile.number("score")),
                format("%.0f", micros)));
    }

    /** The engine's protection leg at each correlation that it implies, and the copula's own by simulation. */
    private void addEngine(TextTable table, Slice smile, TrancheStack stack) {
        for (int row = 0; row < smile.rows(); row++) {
            if (smile.column("quoted").flag(row)) {
                double detachment = smile.column("detachment").number(row);
                double correlation = smile.column("correlation").number(row);
                MonteCarlo.Estimate simulated = stack.simulateProtection(detachment, correlation, simulations, seed);
                table.add(List.of(
                        SmileRun.index(smile),
                        smile.name(),
                        Decimals.plain(detachment),
                        smile.text("engine"),
                        format("%.4f", correlation),
                        format("%.6f", smile.column("protection").number(row)),
                        format("%.6f", simulated.value()),
                        format("%.6f", simulated.standardError())));
            }
        }
    }

    private void complain(String message) {
        flawed = true;
        System.err.println(Terminal.printable(message));
    }

    private static String format(String pattern, double number) {
        return String.format(Locale.ROOT, pattern, number);
    }
}
