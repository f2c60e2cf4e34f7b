package io.smilefeed.app.cli;

import io.smilefeed.config.Configuration;
import io.smilefeed.ingest.files.QuoteFiles;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;

/** The options of every command that reads quote files, as a picocli mixin. */
public final class QuoteFileOptions {
    @Mixin
    private MarketOptions markets = new MarketOptions();

    @Mixin
    private FileOptions spelling = new FileOptions();

    public QuoteFiles open(List<Path> paths, Configuration configuration) {
        return QuoteFiles.open(paths, spelling.format(), markets.select(configuration));
    }

    public boolean namesMarkets() {
        return markets.isGiven();
    }
}
