package io.smilefeed.ingest.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Splits a line into its fields, as spreadsheets quote them. */
final class Fields {
    /** Stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    /** In the order tried. Decimal commas and times of day make the later ones turn up inside fields. */
    static final char[] DELIMITERS = {'\t', ';', '|', ',', '=', SPACES};

    /** The copies of ASCII that East Asian keyboards type. */
    private static final char FULL_WIDTH_FIRST = 0xFF01;

    private static final char FULL_WIDTH_LAST = 0xFF5E;

    private Fields() {}

    /** The line without the invisible marks that editors leave, and with their typographic signs made plain. */
    static String clean(String line) {
        StringBuilder plain = null;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (plain == null && (c > '~' || c == 0x1A)) {
                plain = new StringBuilder().append(line, 0, i);
            }
            if (plain != null) {
                switch (c) {
                    case 0xFEFF, 0x200B, 0x200E, 0x200F, 0x1A -> {}
                    case 0xA0, 0x2007, 0x2009, 0x202F, 0x3000 -> plain.append(' ');
                    case 0x2010, 0x2011, 0x2013, 0x2212 -> plain.append('-');
                    case 0x201C, 0x201D -> plain.append('"');
                    default ->
                        plain.append(
                                c >= FULL_WIDTH_FIRST && c <= FULL_WIDTH_LAST
                                        ? (char) (c - FULL_WIDTH_FIRST + '!')
                                        : c);
                }
            }
        }
        return plain == null ? line : Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    /** Whether a line is a comment, or holds nothing but delimiters and quotation marks. */
    static boolean isBlankOrComment(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (" \t;|,\"".indexOf(line.charAt(i)) < 0) {
                boolean isError =
                        line.startsWith("#N/A", i) || line.startsWith("#REF!", i) || line.startsWith("#VALUE!", i);
                return (line.charAt(i) == '#' && !isError) || line.startsWith("//", i) || line.startsWith("```", i);
            }
        }
        return true;
    }

    /** The fields, unquoted and stripped. A quotation mark that is never closed stays in its field. */
    static List<String> split(String line, char delimiter) {
        List<String> fields = new ArrayList<>();
        int at = 0;
        while (at <= line.length()) {
            while (at < line.length() && (line.charAt(at) == ' ' || (line.charAt(at) == '\t' && delimiter != '\t'))) {
                at++;
            }
            if (at == line.length() && delimiter == SPACES) {
                break;
            }
            int open = line.startsWith("=\"", at) ? at + 1 : at; // ="text" is how exports stop Excel from converting
            int close = closingQuote(line, open);
            int end = Math.max(at, close);
            while (end < line.length()
                    && line.charAt(end) != delimiter
                    && (delimiter != SPACES || line.charAt(end) != '\t')) {
                end++;
            }
            if (close >= 0 && line.substring(close + 1, end).isBlank()) {
                String mark = line.substring(open, open + 1);
                fields.add(line.substring(open + 1, close)
                        .replace(mark + mark, mark)
                        .strip());
            } else {
                fields.add(line.substring(at, end).strip());
            }
            at = end + 1;
        }
        return fields;
    }

    /** Where the quoted text that opens here ends, or -1. */
    private static int closingQuote(String line, int open) {
        if (!line.startsWith("\"", open) && !line.startsWith("'", open)) {
            return -1;
        }
        char mark = line.charAt(open);
        int at = line.indexOf(mark, open + 1);
        while (at >= 0 && at + 1 < line.length() && line.charAt(at + 1) == mark) {
            at = line.indexOf(mark, at + 2);
        }
        return at;
    }
}
