package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.Curves;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts one index's cap quotes into columns. It sees keys only, and chooses among those that say the same thing. */
final class CapGrid {
    /** Vols before premiums, and cap premiums before floor premiums. */
    private static final Comparator<CapKey> PRIORITY = Comparator.comparing(CapKey::term)
            .thenComparing(key -> key.type() == null)
            .thenComparing(key -> key.quote().name());

    final IndexConvention index;
    final VolType volType;
    final Optional<Quote<?>> shift;
    /** In order of strike, with the relative ones last. */
    final List<CapColumn> columns;

    private final List<CapColumn.Note> notes = new ArrayList<>();

    /** A vol or premium key, without the differences that do not matter here. A premium has no type. */
    private record CapKey(
            Quote<?> quote,
            Term term,
            boolean relative,
            double strike,
            @Nullable VolType type) {}

    private CapGrid(IndexConvention index, List<CapKey> keys, List<Quote<?>> shifts, List<VolType> preference) {
        this.index = index;
        volType = chooseType(keys, !shifts.isEmpty(), preference);
        shift = volType == VolType.SHIFTED_LOGNORMAL ? shifts.stream().findFirst() : Optional.empty();
        shift.ifPresent(used -> shifts.stream().skip(1).forEach(other -> notes.add(repeats(other, used))));
        for (VolType other : VolType.values()) {
            keys.stream()
                    .filter(key -> key.type() == other && other != volType)
                    .findFirst()
                    .ifPresent(key -> notes.add(passedOver(key, other, shifts.isEmpty())));
        }
        Map<CapKey, List<CapKey>> byStrike =
                new TreeMap<>(Comparator.comparing(CapKey::relative).thenComparingDouble(CapKey::strike));
        keys.stream()
                .filter(key -> key.type() == null || key.type() == volType)
                .sorted(PRIORITY)
                .forEach(key -> byStrike.computeIfAbsent(key, first -> new ArrayList<>())
                        .add(key));
        columns = byStrike.values().stream().map(this::column).toList();
    }

    /** The grid of each index that has cap quotes, in the market's order. */
    static List<CapGrid> all(Plan plan) {
        Map<String, List<CapKey>> keys = new HashMap<>();
        Map<String, List<Quote<?>>> shifts = new HashMap<>();
        Map<String, String> names = new HashMap<>();
        BiFunction<String, Term, String> indexName = (part, tenor) -> names.computeIfAbsent(
                part + "/" + tenor,
                unknown -> Curves.capIndex(plan, part, tenor)
                        .map(IndexConvention::name)
                        .orElse(""));
        // Adding zero makes one strike of 0 and -0.
        for (Quote<QuoteKey.CapVol> quote : plan.quotes(QuoteKey.CapVol.class)) {
            QuoteKey.CapVol key = quote.key();
            keys.computeIfAbsent(indexName.apply(key.index(), key.indexTenor()), name -> new ArrayList<>())
                    .add(new CapKey(quote, key.term(), key.relative(), key.strike() + 0.0, key.type()));
        }
        for (Quote<QuoteKey.CapPrice> quote : plan.quotes(QuoteKey.CapPrice.class)) {
            QuoteKey.CapPrice key = quote.key();
            keys.computeIfAbsent(indexName.apply(key.index(), key.indexTenor()), name -> new ArrayList<>())
                    .add(new CapKey(quote, key.term(), key.relative(), key.strike() + 0.0, null));
        }
        for (Quote<QuoteKey.CapShift> quote : plan.quotes(QuoteKey.CapShift.class)) {
            shifts.computeIfAbsent(
                            indexName.apply(quote.key().index(), quote.key().indexTenor()), name -> new ArrayList<>())
                    .add(quote);
        }
        List<CapGrid> grids = new ArrayList<>();
        for (IndexConvention index : plan.market().indices()) {
            List<CapKey> own = keys.get(index.name());
            if (own != null) {
                grids.add(new CapGrid(
                        index,
                        own,
                        shifts.getOrDefault(index.name(), List.of()),
                        plan.settings().get(CapletModel.VOL_TYPES)));
            }
        }
        return grids;
    }

    /** The first type that is quoted and can be read. Premiums alone are published as the first that can be read. */
    private static VolType chooseType(List<CapKey> keys, boolean hasShift, List<VolType> preference) {
        List<VolType> order = Stream.concat(preference.stream(), Stream.of(VolType.values()))
                .distinct()
                .toList();
        List<VolType> quoted = order.stream()
                .filter(type -> keys.stream().anyMatch(key -> key.type() == type))
                .toList();
        List<VolType> choices = quoted.isEmpty() ? order : quoted;
        return choices.stream()
                .filter(type -> hasShift || type != VolType.SHIFTED_LOGNORMAL)
                .findFirst()
                .orElse(choices.get(0));
    }

    private CapColumn column(List<CapKey> keys) {
        List<Quote<?>> quotes = new ArrayList<>();
        List<Term> terms = new ArrayList<>();
        List<CapColumn.Note> columnNotes = new ArrayList<>(notes);
        for (CapKey key : keys) {
            if (!hasCaplets(key.term())) {
                columnNotes.add(new CapColumn.Note(
                        Status.PARTIAL,
                        key.quote() + " is left out: a cap must last a whole number of " + index.capPeriod()
                                + " periods"
                                + (index.isOvernight() ? "." : ", and at least two, as the first has fixed.")));
            } else if (terms.contains(key.term())) {
                columnNotes.add(repeats(key.quote(), quotes.get(quotes.size() - 1)));
            } else {
                quotes.add(key.quote());
                terms.add(key.term());
            }
        }
        CapKey first = keys.get(0);
        return new CapColumn(index, volType, shift, first.relative(), first.strike(), quotes, terms, columnNotes);
    }

    /** Whether a cap of this term holds at least one caplet, and no broken period. */
    boolean hasCaplets(Term term) {
        int period = index.capPeriod().months();
        return term.days() == 0
                && term.months() % period == 0
                && term.months() / period > (index.isOvernight() ? 0 : 1);
    }

    private CapColumn.Note passedOver(CapKey example, VolType type, boolean noShift) {
        String cause = type == VolType.SHIFTED_LOGNORMAL && noShift
                ? "no shift is quoted"
                : CapletModel.VOL_TYPES.name() + " puts " + volType.label() + " first";
        return new CapColumn.Note(
                Status.OK,
                "The " + type.label() + " vols, such as " + example.quote() + ", are not used: " + cause + ".");
    }

    private static CapColumn.Note repeats(Quote<?> unused, Quote<?> used) {
        return new CapColumn.Note(Status.OK, unused + " is not used: " + used + " quotes the same thing.");
    }
}
