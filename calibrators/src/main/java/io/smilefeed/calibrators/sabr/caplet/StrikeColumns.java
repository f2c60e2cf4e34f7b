package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.caplet.CapletSurface;
import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.core.quote.Term;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The stripped columns that an index's caplet smiles are fitted to, and the cap terms that divide the caplets. These are
 * the fixed strikes, unless there are too few of them for a fit and there are more strikes relative to ATM.
 */
final class StrikeColumns {
    final CapletSchedule schedule;
    final CapletStrip[] strips;
    final boolean relative;
    final List<Term> terms;

    /** The caplets of term t run from {@code starts[t]} to just before {@code starts[t + 1]}. */
    final int[] starts;

    /** By column and term, the column's cap that adds the term's caplets, or -1. */
    private final int[][] caps;

    StrikeColumns(CapletSurface surface) {
        schedule = surface.schedule();
        Map<Boolean, List<CapletStrip>> kinds = surface.strips().stream()
                .sorted(Comparator.comparingDouble(CapletStrip::strike))
                .collect(Collectors.partitioningBy(CapletStrip::isRelative));
        List<CapletStrip> fixed = kinds.getOrDefault(false, List.of());
        List<CapletStrip> floating = kinds.getOrDefault(true, List.of());
        relative = fixed.size() < QuotedSmile.LEAST_TO_FIT && floating.size() > fixed.size();
        strips = (relative ? floating : fixed).toArray(CapletStrip[]::new);
        int reach = Arrays.stream(strips).mapToInt(CapletStrip::capacity).max().orElse(0);
        terms = surface.terms().stream()
                .filter(term -> schedule.count(term) <= reach)
                .toList();
        starts = IntStream.concat(IntStream.of(0), terms.stream().mapToInt(schedule::count))
                .toArray();
        caps = Arrays.stream(strips)
                .map(strip -> IntStream.range(0, terms.size())
                        .map(term -> firstCap(strip, starts[term + 1]))
                        .toArray())
                .toArray(int[][]::new);
    }

    private static int firstCap(CapletStrip strip, int caplets) {
        return IntStream.range(0, strip.capCount())
                .filter(cap -> strip.caplets(cap) >= caplets)
                .findFirst()
                .orElse(-1);
    }

    /** What a relative column's strike is added to, in the caplets of a term. */
    double origin(int term) {
        return relative ? schedule.atmStrike(starts[term + 1]) : 0;
    }

    int cap(int column, int term) {
        return caps[column][term];
    }

    /** The cap quote that a column's vols in a term come from. The column must reach the term. */
    Quote<?> quote(int column, int term) {
        return strips[column].quotes().get(Math.max(0, caps[column][term]));
    }

    /** That quote's bid-ask spread as a vol, or NaN. */
    double spread(int column, int term) {
        int cap = caps[column][term];
        Quote<?> quote = quote(column, term);
        double spread = quote.ask() - quote.bid();
        return cap >= 0 && spread > 0
                ? spread * strips[column].timeValuePerQuote(cap) / strips[column].flatVega(cap)
                : spread;
    }

    /** Whether the term's own cap in a column is left out or in doubt. */
    boolean isFlawed(int column, int term) {
        CapletStrip strip = strips[column];
        int cap = caps[column][term];
        return cap >= 0
                && strip.caplets(cap) == starts[term + 1]
                && (strip.size() < starts[term + 1] || !strip.isMatched(cap) || strip.isInDoubt(cap));
    }
}
