package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.hazard.CreditName;
import io.smilefeed.calibrators.hazard.HazardCurve;
import io.smilefeed.calibrators.hazard.HazardModel;
import io.smilefeed.core.quote.QuoteKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is in an index, as the keys have it.
 *
 * @param index the index's own quotes
 * @param live the names that have not defaulted
 * @param defaulted those that have
 * @param leftOut a note on each key that is not used
 */
record IndexMembers(CreditName index, List<Member> live, List<Member> defaulted, List<String> leftOut) {
    /**
     * One constituent. In a homogeneous pool it has no weight and no curve, and its quotes are the index's.
     *
     * @param settlement the recovery that its default settled at
     */
    record Member(
            CreditName quotes,
            @Nullable Quote<?> weight,
            @Nullable HazardCurve curve,
            @Nullable Quote<?> settlement) {
        double quotedWeight() {
            return weight == null ? 1 : weight.value();
        }

        double recovery() {
            return settlement == null ? quotes.recoveryRate() : settlement.value();
        }

        /** Its curve, if that has numbers now. */
        @Nullable
        HazardCurve usableCurve() {
            return curve != null && curve.isUsable() ? curve : null;
        }
    }

    static IndexMembers of(Plan plan, String indexName, Map<String, CreditName> names) {
        CreditName index = names.getOrDefault(indexName, CreditName.unquoted(indexName));
        Map<String, Quote<?>> settlements = new TreeMap<>();
        plan.quotes(QuoteKey.IndexDefault.class).stream()
                .filter(quote -> quote.key().index().equals(indexName))
                .forEach(quote -> settlements.put(quote.key().name(), quote));
        List<Member> live = new ArrayList<>();
        List<Member> defaulted = new ArrayList<>();
        for (Quote<QuoteKey.IndexWeight> weight : plan.quotes(QuoteKey.IndexWeight.class)) {
            if (!weight.key().index().equals(indexName)) {
                continue;
            }
            String name = weight.key().name();
            Quote<?> settlement = settlements.remove(name);
            if (settlement != null) {
                defaulted.add(new Member(CreditName.unquoted(name), weight, null, settlement));
            } else {
                CreditName quotes = names.getOrDefault(name, CreditName.unquoted(name));
                live.add(
                        new Member(quotes, weight, HazardModel.curve(plan, name).orElse(null), null));
            }
        }
        List<String> leftOut = new ArrayList<>(index.leftOut());
        if (live.isEmpty() && defaulted.isEmpty()) {
            settlements.forEach(
                    (name, quote) -> defaulted.add(new Member(CreditName.unquoted(name), null, null, quote)));
            int size = plan.settings().get(CreditSettings.POOL_SIZE);
            live.addAll(Collections.nCopies(Math.max(0, size - defaulted.size()), new Member(index, null, null, null)));
        } else {
            settlements
                    .values()
                    .forEach(
                            quote -> leftOut.add(quote.name() + " is left out: that name has no weight in the index."));
        }
        return new IndexMembers(index, live, defaulted, leftOut);
    }

    boolean isHomogeneous() {
        return !live.isEmpty() && live.get(0).weight == null;
    }

    /** Whether anything says how likely defaults are. */
    boolean hasSpreads() {
        return !index.contracts().isEmpty()
                || live.stream().anyMatch(member -> !member.quotes.contracts().isEmpty());
    }

    List<Input> inputs() {
        Set<Input> inputs = new LinkedHashSet<>(index.quotes());
        Stream.concat(live.stream(), defaulted.stream())
                .flatMap(member ->
                        Stream.<Input>of(member.weight, member.curve, member.quotes.recovery(), member.settlement))
                .filter(Objects::nonNull)
                .forEach(inputs::add);
        return new ArrayList<>(inputs);
    }
}
