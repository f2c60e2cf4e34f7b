package io.smilefeed.app.offline;

import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.app.cli.Terminal;
import java.util.Collection;
import picocli.CommandLine.Option;

/** What an offline command says on standard error at its end, and its exit status, as a picocli mixin. */
final class Account {
    @Option(names = "--unused", description = "Lists, on standard error, each valid quote that no slice uses.")
    private boolean listUnused;

    /** Says what became of the quotes and the slices. A clean run says nothing. */
    int close(Rejections rejections, Collection<OfflineMarket> markets, LatestSlices latest) {
        Terminal.say(rejections.account());
        for (OfflineMarket market : markets) {
            Terminal.say(market.account());
            if (listUnused) {
                Terminal.say(market.unusedKeys().stream().map(key -> "  " + key).toList());
            }
        }
        Terminal.say(latest.account());
        if (latest.entries().isEmpty()) {
            Terminal.say("No slice came of these quotes.");
        }
        return rejections.count() > 0 || latest.anyFailed() ? ExitStatus.FLAWED : ExitStatus.DONE;
    }
}
