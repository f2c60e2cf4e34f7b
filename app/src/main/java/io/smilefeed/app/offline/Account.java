package io.smilefeed.app.offline;

import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.Terminal;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Option;

/** What an offline command says on standard error at its end, and its exit status, as a picocli mixin. */
final class Account {
    @Option(names = "--unused", description = "Lists, on standard error, each valid quote that no slice uses.")
    private boolean listUnused;

    static void say(List<String> lines) {
        lines.forEach(line -> System.err.println(Terminal.printable(line)));
    }

    /** Says what became of the quotes and the slices. A clean run says nothing. */
    int close(Rejections rejections, Collection<OfflineMarket> markets, LatestSlices latest) {
        say(rejections.account());
        for (OfflineMarket market : markets) {
            say(market.account());
            if (listUnused) {
                say(market.unusedKeys().stream().map(key -> "  " + key).toList());
            }
        }
        say(latest.account());
        if (latest.entries().isEmpty()) {
            say(List.of("No slice came of these quotes."));
        }
        return rejections.count() > 0 || latest.anyFailed() ? ExitStatus.FLAWED : ExitStatus.DONE;
    }
}
