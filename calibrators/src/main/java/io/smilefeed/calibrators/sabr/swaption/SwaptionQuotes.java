package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.SwaptionConvention;
import io.smilefeed.core.quote.QuoteKey.SwaptionShift;
import io.smilefeed.core.quote.QuoteKey.SwaptionVol;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.VolType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quotes of one expiry and tenor, in the vol type that was chosen for their surface.
 *
 * @param expiry the time to expiry
 * @param tenor the swap's length
 * @param type the type of the vols
 * @param vols one quote per offset, by offset
 * @param repeats the quotes that spell one of those again
 * @param shift the shift quote of the nearest tenor, or null
 * @param notes what was chosen for the user
 */
record SwaptionQuotes(
        Term expiry,
        Term tenor,
        VolType type,
        List<Quote<SwaptionVol>> vols,
        List<Quote<SwaptionVol>> repeats,
        @Nullable Quote<SwaptionShift> shift,
        List<String> notes) {
    /** The points of a family's surface, by expiry and then tenor. */
    static List<SwaptionQuotes> of(Plan plan, SwaptionConvention family) {
        List<Quote<SwaptionVol>> all = plan.quotes(SwaptionVol.class).stream()
                .filter(quote -> belongs(plan, quote.key().index(), family))
                .toList();
        List<VolType> quotedTypes =
                all.stream().map(quote -> quote.key().type()).distinct().toList();
        List<VolType> types = Stream.concat(
                        plan.settings().get(CapletModel.VOL_TYPES).stream(), Stream.of(VolType.values()))
                .distinct()
                .filter(quotedTypes::contains)
                .toList();
        // Of two keys for one quote, ATM comes before Smile/0, and otherwise the first in the order of their texts.
        Map<Term, Map<Term, List<Quote<SwaptionVol>>>> grid = new TreeMap<>();
        all.stream()
                .filter(quote -> quote.key().type() == types.get(0))
                .sorted(Comparator.comparingDouble(
                                (Quote<SwaptionVol> quote) -> quote.key().offset() + 0.0)
                        .thenComparing(quote -> quote.key().smile()))
                .forEach(quote -> grid.computeIfAbsent(quote.key().expiry(), expiry -> new TreeMap<>())
                        .computeIfAbsent(quote.key().tenor(), tenor -> new ArrayList<>())
                        .add(quote));
        List<Quote<SwaptionShift>> shifts = plan.quotes(SwaptionShift.class).stream()
                .filter(quote -> quote.key().index().isEmpty()
                        || belongs(plan, quote.key().index(), family))
                .toList();
        return grid.values().stream()
                .flatMap(row -> row.values().stream())
                .map(quotes -> point(quotes, types, shifts))
                .toList();
    }

    /** The slice's name, as {@code 5Yx10Y}. */
    String name() {
        return spelling(expiry) + "x" + spelling(tenor);
    }

    /** Where the ATM quote stands among the vols, or -1. Under spreads, {@code Smile/0} is none. */
    int atm(boolean spreads) {
        for (int i = 0; i < vols.size(); i++) {
            SwaptionVol key = vols.get(i).key();
            if (key.offset() == 0 && !(spreads && key.smile())) {
                return i;
            }
        }
        return -1;
    }

    private static boolean belongs(Plan plan, String indexPart, SwaptionConvention family) {
        return plan.market()
                .swaption(indexPart)
                .filter(found -> found.name().equals(family.name()))
                .isPresent();
    }

    private static SwaptionQuotes point(
            List<Quote<SwaptionVol>> quotes, List<VolType> types, List<Quote<SwaptionShift>> shifts) {
        List<Quote<SwaptionVol>> vols = new ArrayList<>();
        List<Quote<SwaptionVol>> repeats = new ArrayList<>();
        for (Quote<SwaptionVol> quote : quotes) {
            boolean repeat = !vols.isEmpty()
                    && vols.get(vols.size() - 1).key().offset() == quote.key().offset();
            (repeat ? repeats : vols).add(quote);
        }
        SwaptionVol key = vols.get(0).key();
        Quote<SwaptionShift> shift = shifts.stream()
                .min(Comparator.comparingDouble((Quote<SwaptionShift> quote) -> Math.abs(
                                quote.key().tenor().years() - key.tenor().years()))
                        .thenComparing(quote -> quote.key().index().isEmpty()))
                .orElse(null);
        List<String> notes = new ArrayList<>();
        if (types.size() > 1) {
            notes.add("The surface uses its " + key.type().label() + " vols and leaves out its "
                    + types.stream().skip(1).map(VolType::label).collect(Collectors.joining(" and "))
                    + " vols, by " + CapletModel.VOL_TYPES.name() + ".");
        }
        if (key.type() == VolType.SHIFTED_LOGNORMAL
                && shift != null
                && !shift.key().tenor().equals(key.tenor())) {
            notes.add("The tenor has no shift quote, so it takes that of the nearest, " + shift.name() + ".");
        }
        return new SwaptionQuotes(key.expiry(), key.tenor(), key.type(), vols, repeats, shift, notes);
    }

    private static String spelling(Term term) {
        return (term.days() == 0 ? Term.ofMonths(term.months()) : term).toString();
    }
}
