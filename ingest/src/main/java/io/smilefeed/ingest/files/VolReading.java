package io.smilefeed.ingest.files;

import io.smilefeed.core.quote.VolType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The type and unit of a grid's vols. 36.1 may be a lognormal vol in percent or a normal one in bp. */
record VolReading(VolType type, GridMeaning.Unit unit) {
    /** A grid's median normal vol lies between 5 and 400 bp, and its median lognormal vol between 5 and 400%. */
    private static final double LEAST_NORMAL = 0.0005;

    private static final double MOST_NORMAL = 0.04;
    private static final double LOGNORMAL_PER_NORMAL = 100;

    /** Takes what the user says, or else the one reading that gives vols of a real size and agrees with the title. */
    static VolReading of(Grid grid, List<Numbers.Spelled> vols, GridMeaning meaning) {
        VolType stated = meaning.type() != null ? meaning.type() : typeIn(grid.title());
        if (stated != null && meaning.unit() != null) {
            return new VolReading(stated, meaning.unit());
        }
        Numbers.Spelled median = vols.stream()
                .sorted(Comparator.comparing(Numbers.Spelled::decimal))
                .toList()
                .get(vols.size() / 2);
        List<VolReading> likely = new ArrayList<>();
        for (VolType type : stated != null ? List.of(stated) : List.of(VolType.LOGNORMAL, VolType.NORMAL)) {
            for (GridMeaning.Unit unit : GridMeaning.Unit.values()) {
                boolean allowed = meaning.unit() != null
                        ? unit == meaning.unit()
                        : median.places() == 0 || unit.places == median.places();
                double size = unit.decimal(median).doubleValue() / (type == VolType.NORMAL ? 1 : LOGNORMAL_PER_NORMAL);
                if (allowed && size >= LEAST_NORMAL && size <= MOST_NORMAL) {
                    likely.add(new VolReading(type, unit));
                }
            }
        }
        if (likely.size() == 1) {
            return likely.get(0);
        }
        throw new QuoteFileException(
                grid.file() + ": values such as " + median.number().toPlainString()
                        + (likely.isEmpty()
                                ? " are of an unusual size; say what they are with both --type and --unit"
                                : " may be " + likely.get(0) + " or " + likely.get(1)
                                        + "; settle it with --type lognormal or --type normal"));
    }

    private static @Nullable VolType typeIn(String title) {
        String words = title.replaceAll("LOG[- ]NORMAL", "LOGNORMAL");
        List<VolType> named = new ArrayList<>();
        if (Pattern.compile("\\b(NORMAL|BACHELIER)\\b").matcher(words).find()) {
            named.add(VolType.NORMAL);
        }
        if (Pattern.compile("\\b(LOGNORMAL|BLACK)\\b").matcher(words).find()) {
            named.add(words.contains("SHIFT") ? VolType.SHIFTED_LOGNORMAL : VolType.LOGNORMAL);
        }
        return named.size() == 1 ? named.get(0) : null;
    }

    /** The type's part of a key. */
    String keyPart() {
        return switch (type) {
            case NORMAL -> "RATE_NVOL";
            case LOGNORMAL -> "RATE_LNVOL";
            case SHIFTED_LOGNORMAL -> "RATE_SLNVOL";
        };
    }

    @Override
    public String toString() {
        return type.label() + " vols " + unit.phrase;
    }
}
