package io.smilefeed.app.cli;

import io.smilefeed.ingest.files.FileFormat;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how a file is read, as a picocli mixin. None is needed unless the file is ambiguous. */
public final class FileOptions {
    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "How to read a date such as 03/04/2025.")
    private FileFormat.@Nullable DateOrder dateOrder;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "How to read a number such as 1,250bp.")
    private FileFormat.@Nullable DecimalMark decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a file that is neither Unicode nor Windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx workbook, by name or number.")
    private @Nullable String sheet;

    public FileFormat format() {
        try {
            return new FileFormat(encoding == null ? null : Charset.forName(encoding), dateOrder, decimalMark, sheet);
        } catch (IllegalArgumentException e) {
            throw new CommandException(
                    "there is no encoding '" + encoding + "'; name one as windows-1251 or Shift_JIS", e);
        }
    }
}
