package io.smilefeed.app.offline;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.TimeConverter;
import io.smilefeed.ingest.files.RowTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of a history that a replay runs cycle by cycle, as a picocli mixin. */
final class ReplayRange {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Takes all earlier quotes in at once, with the first cycle.")
    @Nullable
    RowTime from;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Leaves out quotes after this time. A date includes its whole day.")
    @Nullable
    RowTime until;

    @Option(names = "--from-offset", paramLabel = "N", description = "As --from, by the offset in --topic.")
    long fromOffset;

    @Option(names = "--to-offset", paramLabel = "N", description = "The last offset of --topic to take.")
    long toOffset = Long.MAX_VALUE;

    void check(boolean isTopic, ZoneId zone) {
        if (!isTopic && (fromOffset != 0 || toOffset != Long.MAX_VALUE)) {
            throw new CommandException(
                    "--from-offset and --to-offset need --topic; cut a file with --from and --until");
        }
        if (fromOffset < 0 || toOffset < fromOffset || (from != null && until != null && from.isAfter(until, zone))) {
            throw new CommandException("the range is empty: it ends before it starts");
        }
    }

    boolean isBeforeStart(@Nullable RowTime time, ZoneId zone) {
        return from != null && time != null && time.isBefore(from, zone);
    }

    boolean isAfterEnd(RowTime time, ZoneId zone) {
        return until != null && time.isAfter(until, zone);
    }
}
