package io.smilefeed.ingest.files;

import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a grid's headings as strikes, offsets from ATM or swap tenors, and gives each cell its key. */
final class GridColumns {
    /** No strike is above 25%, and no grid ends below 0.25%: the largest heading shows the unit of them all. */
    private static final double LARGEST_DECIMAL = 0.25;

    private static final double LARGEST_PERCENT = 24;

    /** Headings such as 1, 2, 5, 10, 30 are years rather than strikes in bp. */
    private static final double LEAST_STRIKE = 0.001;

    private static final Pattern CAPS = Pattern.compile("\\b(CAP|FLOOR|CAPFLOOR)S?\\b");
    private static final String ATM = "ATM";
    private static final Term QUARTER = Term.ofMonths(3);

    private final List<String> headings;
    private final List<Numbers.@Nullable Spelled> strikes = new ArrayList<>();
    private final GridMeaning meaning;
    private final Term indexTenor;
    private final GridMeaning.Unit unit;
    private final boolean areTenors;

    GridColumns(Grid grid, Numbers numbers, GridMeaning meaning, Term indexTenor) {
        this.meaning = meaning;
        this.indexTenor = indexTenor;
        headings = grid.headings().stream()
                .map(heading -> heading.toUpperCase(Locale.ROOT))
                .toList();
        headings.forEach(heading -> strikes.add(numbers.read(heading.replaceFirst("^ATMF? *(?=[+-])", ""), false)));
        areTenors = headings.stream().anyMatch(heading -> Grid.term(heading) != null);
        double largest = strikes.stream()
                .filter(Objects::nonNull)
                .mapToDouble(strike -> strike.number().abs().doubleValue())
                .max()
                .orElse(0);
        GridMeaning.Unit bySize = largest < LARGEST_DECIMAL
                ? GridMeaning.Unit.DECIMAL
                : largest <= LARGEST_PERCENT ? GridMeaning.Unit.PERCENT : GridMeaning.Unit.BP;
        unit = meaning.strikeUnit() != null ? meaning.strikeUnit() : bySize;
        if (IntStream.range(0, headings.size()).noneMatch(this::isRead)) {
            throw new QuoteFileException(grid.file()
                    + ": the line above the first term has no strikes such as 2.5, and no tenors such as 10Y");
        }
        requireOneReading(grid);
    }

    boolean areSwaptions() {
        return areTenors || meaning.swapTenor() != null;
    }

    /** Whether a column holds quotes. */
    boolean isRead(int column) {
        return areTenors ? Grid.term(headings.get(column)) != null : strikes.get(column) != null || isAtm(column);
    }

    /** The key of a cell, given the parts that name its type, currency and index. */
    String key(String parts, Term term, int column) {
        if (areTenors) {
            return "SWAPTION/" + parts + "/" + term + "/" + Grid.term(headings.get(column)) + "/ATM";
        }
        Numbers.Spelled spelled = strikes.get(column);
        String strike = spelled == null
                ? "0"
                : unit.decimal(spelled).stripTrailingZeros().toPlainString();
        boolean isOffset = meaning.relative()
                || meaning.swapTenor() != null
                || headings.get(column).startsWith(ATM);
        boolean isAtm = isOffset && strike.equals("0");
        if (meaning.swapTenor() != null) {
            return "SWAPTION/" + parts + "/" + term + "/" + meaning.swapTenor() + (isAtm ? "/ATM" : "/Smile/" + strike);
        }
        Term tenor = meaning.quarterlyTo() != null && term.compareTo(meaning.quarterlyTo()) <= 0 ? QUARTER : indexTenor;
        return "CAPFLOOR/" + parts + "/" + term + "/" + tenor + (isAtm ? "/1/1/" : isOffset ? "/0/1/" : "/0/0/")
                + strike;
    }

    /** What the grid was taken to be, in words. */
    String describe() {
        if (areTenors) {
            return "ATM swaptions, with expiries down and tenors across";
        }
        if (meaning.swapTenor() != null) {
            return "swaptions on " + meaning.swapTenor() + " swaps, with offsets from ATM " + unit.phrase;
        }
        return "caps on the " + indexTenor + " index"
                + (meaning.quarterlyTo() == null ? "" : " (3M up to " + meaning.quarterlyTo() + ")") + ", with "
                + (meaning.relative() ? "offsets from ATM " : "strikes ") + unit.phrase;
    }

    private void requireOneReading(Grid grid) {
        if (areTenors && (meaning.relative() || meaning.swapTenor() != null)) {
            throw new QuoteFileException(
                    grid.file() + ": the headings are tenors, and --relative and --swap-tenor need offsets from ATM");
        }
        boolean namesSwaptions = grid.title().contains("SWAPTION");
        boolean namesCaps = CAPS.matcher(grid.title()).find();
        if (areTenors && namesCaps && !namesSwaptions) {
            throw new QuoteFileException(grid.file()
                    + ": the title says caps, but tenors across make ATM swaptions; caps have strikes across");
        }
        if (areSwaptions() || meaning.relative() || meaning.strikeUnit() != null) {
            return;
        }
        double[] bare = IntStream.range(0, headings.size())
                .filter(column -> !headings.get(column).startsWith(ATM))
                .mapToObj(strikes::get)
                .filter(Objects::nonNull)
                .mapToDouble(strike -> unit.decimal(strike).doubleValue())
                .sorted()
                .toArray();
        String orStrikes = ", or with --strike-unit " + Setting.label(unit) + " for caps at fixed strikes";
        boolean looksLikeYears =
                unit == GridMeaning.Unit.BP && bare.length > 0 && bare[0] > 0 && bare[0] < LEAST_STRIKE;
        if ((namesSwaptions && !namesCaps) || looksLikeYears) {
            throw new QuoteFileException(grid.file() + ": these may be swaptions; settle it with tenors written as 10Y,"
                    + " with --swap-tenor for smiles" + orStrikes);
        }
        // Fixed strikes are seldom in bp and never centred on zero, as offsets are.
        if (bare.length > 1 && bare[0] < 0 && (unit == GridMeaning.Unit.BP || -bare[0] >= bare[bare.length - 1])) {
            throw new QuoteFileException(
                    grid.file() + ": the headings may be offsets from ATM; settle it with --relative" + orStrikes);
        }
    }

    private boolean isAtm(int column) {
        return headings.get(column).matches("ATMF?( VOL)?");
    }
}
