package io.smilefeed.ingest.files;

import io.smilefeed.config.IndexConvention;
import io.smilefeed.config.Market;
import io.smilefeed.config.SwaptionConvention;
import io.smilefeed.core.quote.Term;
import io.smilefeed.ingest.validation.Origin;
import io.smilefeed.ingest.validation.QuoteValidator;
import io.smilefeed.ingest.validation.Rejection;
import io.smilefeed.ingest.validation.Verdict;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a spreadsheet grid of vols into quotes, and says how it read the grid. */
public final class GridImport {
    private static final Pattern NO_QUOTE = Pattern.compile("(?i)|-+|n/?a|n\\.a\\.|#N/A");
    private static final Pattern DATE = Pattern.compile(
            "\\b(\\d{1,4}[-/. ](\\d\\d?|[A-Z]{3,9})[-/. ]\\d{4}|\\d{4}-\\d\\d-\\d\\d|(19|20)\\d{6})\\b");

    /** The tenor that caps are usually on where a currency has several term indices. */
    private static final Term USUAL_TENOR = Term.ofMonths(6);

    private final Grid grid;
    private final Numbers numbers;
    private final List<String> remarks = new ArrayList<>();

    /**
     * Reads the file.
     *
     * @throws QuoteFileException if it holds no grid
     */
    public GridImport(Path path, FileFormat format) {
        try (TextFile file = TextFile.open(path, format)) {
            grid = Grid.read(file);
        }
        numbers = new Numbers(format.decimalMark());
        grid.headings().forEach(numbers::observe);
        grid.rows().forEach(row -> row.cells().forEach(numbers::observe));
    }

    /** The markets whose currency or index the grid's title or file name mentions. */
    public List<Market> marketsNamed(List<Market> markets) {
        Set<String> words = words();
        return markets.stream()
                .filter(market -> words.contains(market.currency())
                        || market.indices().stream()
                                .anyMatch(index -> words.stream().anyMatch(index::isCalled)))
                .toList();
    }

    /** The date in the title or the file name, if they give one that can be read in one way only. */
    public Optional<LocalDate> dateNamed() {
        for (MatchResult found :
                DATE.matcher(label().replace('_', ' ')).results().toList()) {
            try {
                return Optional.of(RowTime.parse(found.group()).date());
            } catch (IllegalArgumentException e) {
                remarks.add("Took no date from the title or the file's name: " + e.getMessage() + ".");
            }
        }
        return Optional.empty();
    }

    /**
     * The grid's quotes, row by row. An empty cell gives none.
     *
     * @throws QuoteFileException if the grid can be read in two ways
     */
    public List<QuoteRow> quotes(Market market, GridMeaning meaning, Consumer<Rejection> rejections) {
        try {
            return convert(market, meaning, rejections);
        } catch (IllegalArgumentException e) {
            throw new QuoteFileException(grid.file() + ": " + e.getMessage());
        }
    }

    /** How the grid was read, and what was left out. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    private List<QuoteRow> convert(Market market, GridMeaning meaning, Consumer<Rejection> rejections) {
        GridColumns columns = new GridColumns(
                grid,
                numbers,
                meaning,
                meaning.indexTenor() != null ? meaning.indexTenor() : capTenor(market, meaning.index()));
        int[] read = IntStream.range(0, grid.headings().size())
                .filter(columns::isRead)
                .toArray();
        VolReading reading = VolReading.of(grid, vols(read), meaning);
        String subject = columns.areSwaptions() ? family(market, meaning.index()) : market.currency();
        remarks.add("Read " + grid.file() + " as " + reading + " of " + subject + " " + columns.describe() + ".");
        IntStream.range(0, grid.headings().size())
                .filter(column -> !columns.isRead(column))
                .forEach(column -> remarks.add("Left out the column '"
                        + Rejection.excerpt(grid.headings().get(column)) + "', which is no strike or tenor."));
        String parts = reading.keyPart() + "/" + market.currency()
                + (meaning.index().isEmpty() ? "" : "/" + meaning.index().toUpperCase(Locale.ROOT));
        QuoteValidator validator = new QuoteValidator(market);
        Map<String, QuoteRow> quotes = new LinkedHashMap<>();
        for (Grid.Row row : grid.rows()) {
            Origin origin = Origin.ofLine(grid.file(), row.line());
            Term term = row.term();
            if (term == null) {
                skip(row, origin, rejections);
                continue;
            }
            for (int column : read) {
                String cell = row.cells().get(column);
                if (NO_QUOTE.matcher(cell).matches()) {
                    continue;
                }
                Numbers.Spelled vol = numbers.read(cell, false);
                String key = columns.key(parts, term, column);
                String value = vol == null
                        ? cell
                        : reading.unit().decimal(vol).stripTrailingZeros().toPlainString();
                if (validator.check(
                                key.getBytes(StandardCharsets.UTF_8),
                                (vol == null ? '"' + cell + '"' : value).getBytes(StandardCharsets.UTF_8))
                        != Verdict.ACCEPTED) {
                    rejections.accept(new Rejection(market.name(), key, cell, validator.reason(), origin));
                } else if (quotes.put(key, new QuoteRow(origin, null, key, value)) != null) {
                    throw new QuoteFileException(
                            origin + ": " + key + " is in the grid twice; import one grid at a time");
                }
            }
        }
        return List.copyOf(quotes.values());
    }

    private void skip(Grid.Row row, Origin origin, Consumer<Rejection> rejections) {
        if (row.cells().stream().anyMatch(Numbers::isNumber)) {
            rejections.accept(new Rejection(
                    null, "", null, "'" + Rejection.excerpt(row.label()) + "' is not a term such as 5Y", origin));
        } else {
            remarks.add("Left out line " + row.line() + ", which holds no numbers.");
        }
    }

    private List<Numbers.Spelled> vols(int[] columns) {
        List<Numbers.Spelled> vols = grid.rows().stream()
                .filter(row -> row.term() != null)
                .flatMap(row -> Arrays.stream(columns).mapToObj(row.cells()::get))
                .flatMap(cell -> Stream.ofNullable(numbers.read(cell, false)))
                .toList();
        if (vols.isEmpty()) {
            throw new QuoteFileException(grid.file() + ": there is no number under a strike or a tenor");
        }
        return vols;
    }

    /** The family that swaptions with this index part belong to, unless the title names only another. */
    private String family(Market market, String index) {
        List<SwaptionConvention> named = market.swaptions().stream()
                .filter(family -> words().stream().anyMatch(family::isCalled))
                .toList();
        return market.swaption(index.toUpperCase(Locale.ROOT))
                .filter(family -> !index.isEmpty() || named.isEmpty() || named.contains(family))
                .map(SwaptionConvention::name)
                .orElseThrow(() -> new QuoteFileException(grid.file()
                        + ": say with --index which swaptions these are; " + market.name() + " has "
                        + market.swaptions().stream()
                                .map(SwaptionConvention::name)
                                .collect(Collectors.joining(", "))));
    }

    /** The usual tenor among the indices that are named, or else the first's. With none named, the first index's. */
    private Term capTenor(Market market, String index) {
        Set<String> words = index.isEmpty() ? words() : Set.of(index.toUpperCase(Locale.ROOT));
        List<Term> named = market.indices().stream()
                .filter(convention -> words.stream().anyMatch(convention::isCalled))
                .map(IndexConvention::tenor)
                .toList();
        List<Term> tenors = named.isEmpty()
                ? market.indices().stream().map(IndexConvention::tenor).toList()
                : named;
        List<Term> stated = tenors.stream()
                .filter(tenor -> words.contains(tenor.toString()))
                .toList();
        return !named.isEmpty() && stated.size() == 1
                ? stated.get(0)
                : tenors.contains(USUAL_TENOR) ? USUAL_TENOR : tenors.get(0);
    }

    private Set<String> words() {
        return Pattern.compile("[^A-Z0-9]+")
                .splitAsStream(label())
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toSet());
    }

    private String label() {
        return grid.title() + "\n"
                + grid.file().substring(grid.file().lastIndexOf('/') + 1).toUpperCase(Locale.ROOT);
    }
}
