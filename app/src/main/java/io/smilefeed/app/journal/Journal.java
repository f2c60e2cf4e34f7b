package io.smilefeed.app.journal;

import io.smilefeed.calibrators.Models;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Market;
import io.smilefeed.config.Settings;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.ingest.journal.SegmentWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The journal of one running service. Each lane of each market writes to it through a {@link RecordedGraph}. */
public final class Journal implements AutoCloseable {
    private final @Nullable SegmentWriter writer;

    private Journal(@Nullable SegmentWriter writer) {
        this.writer = writer;
    }

    /** Opens the journal that {@code journal.dir} names, or one that records nothing. */
    public static Journal open(Configuration configuration) {
        Settings settings = configuration.settings();
        String folder = settings.get(JournalSettings.DIR);
        if (folder.isEmpty()) {
            return new Journal(null);
        }
        long segmentBytes = (long) settings.get(JournalSettings.SEGMENT_MB) << 20;
        long maxBytes = (long) settings.get(JournalSettings.MAX_MB) << 20;
        if (maxBytes < 2 * segmentBytes) {
            throw new ConfigurationException("journal.maxMb must be at least twice journal.segmentMb");
        }
        byte[] preamble = new Preamble(Preamble.thisPlatform(), configuration.assignments(Models.settings())).toBytes();
        try {
            return new Journal(new SegmentWriter(Path.of(folder), segmentBytes, maxBytes, preamble));
        } catch (IOException e) {
            throw new ConfigurationException("journal.dir=" + folder + " cannot be written: " + e);
        }
    }

    /** A new graph for one lane of a market. Any thread may call it. */
    public RecordedGraph graph(Market market, Lane lane, LocalDate today) {
        return new RecordedGraph(market, lane, today, writer);
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
    }
}
