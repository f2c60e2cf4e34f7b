package io.smilefeed.ingest.files;

import io.smilefeed.ingest.files.FileFormat.DecimalMark;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people and spreadsheets spell them: with decimal commas, groups, brackets, and % or bp behind. */
final class Numbers {
    private static final Pattern SPELLED = Pattern.compile(
            "'?(\\()?([+-])? ?([\\d.,][\\d.,' ]{0,127}?)([eE][+-]?\\d{1,3})?(-)? *(%|bps?)?(\\))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[.,' ]\\d{3})+");
    private static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    /**
     * A number as it was written.
     *
     * @param number its digits
     * @param places how far its suffix moves the point: 2 for percent, 4 for bp, and 0 for no suffix
     */
    record Spelled(BigDecimal number, int places) {
        /** Scaled in decimal, so that 2.5% is the same double as 0.025. */
        BigDecimal decimal() {
            return number.scaleByPowerOfTen(-places);
        }
    }

    private final @Nullable DecimalMark stated;
    private boolean sawPoint;
    private boolean sawComma;

    Numbers(@Nullable DecimalMark stated) {
        this.stated = stated;
    }

    static boolean isNumber(String text) {
        return SPELLED.matcher(text).matches();
    }

    /** Notes which decimal mark a number shows beyond doubt, to settle those such as 1,250 that do not. */
    void observe(String text) {
        boolean isNews = (!sawPoint && text.indexOf('.') >= 0) || (!sawComma && text.indexOf(',') >= 0);
        if (!isNews) {
            return;
        }
        Matcher parts = SPELLED.matcher(text);
        if (parts.matches() && !GROUPED.matcher(parts.group(3)).matches()) {
            boolean comma = text.lastIndexOf(',') > text.lastIndexOf('.');
            sawComma |= comma;
            sawPoint |= !comma;
        }
    }

    /**
     * A value in the spelling of a quote record. What is no number comes back as it is, for validation to reject.
     *
     * @throws IllegalArgumentException if it can be read in two ways
     */
    String plain(String text) {
        boolean isPlain = stated != DecimalMark.COMMA;
        for (int i = 0; isPlain && i < text.length(); i++) {
            char c = text.charAt(i);
            isPlain = (c >= '0' && c <= '9') || c == '.' || (c == '-' && i == 0);
        }
        Spelled spelled = isPlain ? null : read(text, false);
        return spelled == null ? text : spelled.decimal().toString();
    }

    /**
     * Reads a number, or gives null.
     *
     * @param mayBeLarge whether it could be in the thousands even with no suffix, which a decimal quote cannot
     */
    @Nullable
    Spelled read(String text, boolean mayBeLarge) {
        Matcher parts = SPELLED.matcher(text);
        if (!parts.matches() || (parts.group(1) == null) != (parts.group(7) == null)) {
            return null;
        }
        int signs =
                (parts.group(1) != null ? 1 : 0) + (parts.group(2) != null ? 1 : 0) + (parts.group(5) != null ? 1 : 0);
        int places = parts.group(6) == null ? 0 : parts.group(6).equals("%") ? 2 : 4;
        String digits = withoutGroups(parts.group(3), mayBeLarge || places > 0);
        if (signs > 1 || !digits.matches("\\d+\\.?\\d*|\\.\\d+")) {
            return null;
        }
        BigDecimal number = new BigDecimal(digits + Objects.requireNonNullElse(parts.group(4), ""));
        return new Spelled(signs == 1 && !"+".equals(parts.group(2)) ? number.negate() : number, places);
    }

    private String withoutGroups(String digits, boolean mayBeLarge) {
        int mark = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        if (ONE_GROUP.matcher(digits).matches()
                && (mayBeLarge || stated != null)
                && !isDecimalMark(digits, digits.charAt(mark))) {
            mark = -1;
        }
        String whole = mark < 0 ? digits : digits.substring(0, mark);
        boolean grouped = GROUPED.matcher(whole).matches() && (mark < 0 || whole.indexOf(digits.charAt(mark)) < 0);
        return (grouped ? whole.replaceAll("\\D", "") : whole) + (mark < 0 ? "" : "." + digits.substring(mark + 1));
    }

    private boolean isDecimalMark(String digits, char mark) {
        if (stated != null) {
            return (stated == DecimalMark.COMMA) == (mark == ',');
        }
        if (sawPoint != sawComma) {
            return sawComma == (mark == ',');
        }
        if (mark == '.' && !sawComma) {
            return true;
        }
        throw new IllegalArgumentException("'" + digits + "' may be a decimal or a number of thousands; "
                + "settle it with --decimal-mark point or --decimal-mark comma");
    }
}
