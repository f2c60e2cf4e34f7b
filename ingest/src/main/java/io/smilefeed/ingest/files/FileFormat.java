package io.smilefeed.ingest.files;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. Whatever is null is found from the file itself.
 *
 * @param encoding the character set
 * @param dateOrder how to read a date such as 03/04/2025
 * @param decimalMark how to read a number such as 1,250bp
 * @param sheet the sheet of a workbook, by name or by number from 1
 */
public record FileFormat(
        @Nullable Charset encoding,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable String sheet) {
    public static final FileFormat DETECT = new FileFormat(null, null, null, null);

    /** The order of day, month and year in a date that is all digits. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** What stands between a number's units and its tenths. */
    public enum DecimalMark {
        POINT,
        COMMA
    }
}
