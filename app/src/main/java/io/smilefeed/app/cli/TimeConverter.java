package io.smilefeed.app.cli;

import io.smilefeed.ingest.files.RowTime;
import io.smilefeed.ingest.validation.QuoteValidator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's date or timestamp as a file's would be read. */
public final class TimeConverter implements ITypeConverter<RowTime> {
    @Override
    public RowTime convert(String text) {
        RowTime time;
        try {
            time = RowTime.parse(text.strip());
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
        if (!QuoteValidator.isValuationDate(time.date())) {
            throw new TypeConversionException(time.date() + " is outside the years that the calendars cover");
        }
        return time;
    }
}
