package io.smilefeed.app.view;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.StandardOutput;
import io.smilefeed.app.print.Selection;
import io.smilefeed.app.print.SliceCsv;
import io.smilefeed.app.print.SliceTable;
import io.smilefeed.app.print.TextTable;
import io.smilefeed.client.MarketFeed;
import io.smilefeed.client.MarketSnapshot;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a surface as it is published now. */
@Command(
        name = "show",
        description = {"Prints a surface as it is published now.", "With no surface, lists those that exist."},
        footer = {
            "%nExamples:",
            "  smilefeed show caplet/EUR-EURIBOR-6M 0.02",
            "  smilefeed show swaption-sabr/USD-SOFR --format csv > cube.csv"
        })
public final class ShowCommand implements Callable<Integer> {
    private enum Format {
        TABLE,
        CSV,
        JSON
    }

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "SURFACE",
            description = "A surface, as curve/EUR-ESTR, or a kind, as curve.")
    private @Nullable String surface;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SLICE",
            description = "One slice of it, as 0.02 or 5Yx10Y. By default, all.")
    private @Nullable String slice;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json (JSON Lines).")
    private Format format = Format.TABLE;

    @Mixin
    private FeedOptions source;

    @Mixin
    private ConfigOptions config;

    @Override
    public Integer call() {
        if (surface == null && format != Format.TABLE) {
            throw new CommandException("name the surface to write; 'smilefeed show' lists them");
        }
        Selection selection = Selection.of(surface, slice);
        List<MarketSnapshot> markets = read(selection);
        PrintStream out = StandardOutput.buffered();
        int status = surface == null ? list(out, markets) : print(out, select(markets, selection));
        out.flush();
        return status;
    }

    private List<MarketSnapshot> read(Selection selection) {
        List<MarketSnapshot> markets = new ArrayList<>();
        try (BrokerMarkets broker = source.connect(config.load())) {
            for (String market : broker.names()) {
                try (MarketFeed feed = broker.subscribe(market, true)) {
                    MarketSnapshot snapshot = feed.snapshot();
                    if (!feed.isLive() && snapshot.keys().stream().anyMatch(selection::has)) {
                        System.err.println(
                                "smilefeed: " + market + " has no heartbeat from a service, so it may be out of date");
                    }
                    markets.add(snapshot);
                }
            }
            if (markets.stream().allMatch(market -> market.surfaces().isEmpty())) {
                throw new CommandException(broker.absence());
            }
        }
        return markets;
    }

    private static List<SliceMessage> select(List<MarketSnapshot> markets, Selection selection) {
        selection.requireMatch(
                markets.stream().flatMap(market -> market.keys().stream()).toList());
        return markets.stream()
                .flatMap(market -> selection.among(market.keys()).stream().flatMap(key -> market.slice(key).stream()))
                .toList();
    }

    private int print(PrintStream out, List<SliceMessage> messages) {
        Consumer<SliceMessage> printer = switch (format) {
            case TABLE -> message -> SliceTable.write(out, message);
            case CSV -> new SliceCsv(out)::write;
            case JSON -> message -> out.println(SliceJson.of(message));
        };
        messages.forEach(printer);
        return messages.stream().anyMatch(message -> message.slice().status() == Status.FAILED)
                ? ExitStatus.FLAWED
                : ExitStatus.DONE;
    }

    private static int list(PrintStream out, List<MarketSnapshot> markets) {
        TextTable table = new TextTable(List.of("market", "surface", "slices"));
        for (MarketSnapshot market : markets) {
            for (String name : market.surfaces()) {
                Map<Status, Long> counts = market.slices(name).stream()
                        .collect(Collectors.groupingBy(
                                message -> message.slice().status(), TreeMap::new, Collectors.counting()));
                String slices = counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", "));
                table.add(List.of(market.market(), name, slices));
            }
        }
        table.write(out, "");
        return ExitStatus.DONE;
    }
}
