package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.hazard.CdsQuote;
import io.smilefeed.calibrators.hazard.CreditName;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Publishes how the value of each quoted tranche of a term moves, to a buyer of protection and per unit of its
 * outstanding notional: a column per tranche, and a row per index quote, name, default and base correlation.
 */
final class TrancheRisk extends Node {
    private final TrancheStack stack;
    private final Pool pool;
    private final StackGradients gradients;
    private final SliceBuffer slice;

    /** The entry of a {@link LegGradient} behind each row, but for those of the correlations, which come last. */
    private final int[] entries;

    private final double[] detachments;
    private final List<Tranche> tranches = new ArrayList<>();

    private record Tranche(TrancheQuote quote, double attachment, ColumnBuffer column, ColumnBuffer delta) {}

    TrancheRisk(String surface, TrancheStack stack) {
        this.stack = stack;
        pool = stack.legs.pool;
        gradients = new StackGradients(stack);
        String term = stack.quotes.get(0).sliceName();
        slice = sensitivitySlice(surface, term);

        Map<Integer, String> labels = labels();
        entries = labels.keySet().stream().mapToInt(Integer::intValue).toArray();
        detachments = stack.quotes.stream()
                .mapToDouble(TrancheQuote::detachment)
                .filter(point -> point < 1)
                .distinct()
                .toArray();
        String correlation = "INDEX_CDS_TRANCHE/BASE_CORRELATION/" + pool.name() + "/" + term + "/";
        String[] rows = Stream.concat(
                        labels.values().stream(),
                        Arrays.stream(detachments).mapToObj(point -> correlation + Decimals.plain(point)))
                .toArray(String[]::new);
        slice.resize(rows.length);
        slice.addTextColumn("quote").fill(rows, 0);

        Set<String> names = new HashSet<>();
        for (TrancheQuote quote : stack.quotes) {
            double attachment = quote.isPrice()
                    ? quote.attachment()
                    : Arrays.stream(detachments)
                            .filter(point -> point < quote.detachment())
                            .max()
                            .orElse(0);
            String name = Decimals.plain(attachment) + "-" + Decimals.plain(quote.detachment());
            if (names.add(name)) {
                tranches.add(
                        new Tranche(quote, attachment, slice.addNumberColumn(name), slice.addNumber("delta@" + name)));
            }
        }
    }

    @Override
    protected boolean calibrate() {
        StackNotes.write(stack, slice);
        if (moved(stack)) {
            gradients.update(moved(stack.legs));
        }
        for (int i = 0; i < tranches.size(); i++) {
            write(tranches.get(i));
        }
        return true;
    }

    private Map<Integer, String> labels() {
        Map<Integer, String> labels = new TreeMap<>();
        List<CdsQuote> contracts = pool.scaling.contracts;
        for (int k = 0; k < contracts.size(); k++) {
            labels.put(k, contracts.get(k).quote().name());
        }
        List<IndexMembers.Member> members = pool.members.isHomogeneous() ? List.of() : pool.members.live();
        for (int name = 0; name < members.size(); name++) {
            CreditName quotes = members.get(name).quotes();
            if (!quotes.contracts().isEmpty()) {
                labels.put(contracts.size() + name, "CDS/CREDIT_SPREAD/" + quotes.name());
            }
            labels.put(
                    contracts.size() + members.size() + name, "INDEX_CDS/DEFAULT/" + pool.name() + "/" + quotes.name());
        }
        return labels;
    }

    private void write(Tranche tranche) {
        double detachment = tranche.quote.detachment();
        double notional = pool.outstandingBelow(detachment) - pool.outstandingBelow(tranche.attachment);
        LegGradient lower = gradients.at(tranche.attachment);
        LegGradient upper = gradients.at(detachment);
        boolean known = lower != null && upper != null && notional > 0;
        tranche.column.show(known);
        tranche.delta.show(known);
        if (lower == null || upper == null || !known) {
            if (notional > 0) {
                slice.note()
                        .append(tranche.quote.name())
                        .append(" has no risk: one of its ends is not a matched detachment.");
            }
            return;
        }
        double coupon = tranche.quote.coupon();
        for (int row = 0; row < entries.length; row++) {
            tranche.column.set(row, (upper.value(entries[row], coupon) - lower.value(entries[row], coupon)) / notional);
        }
        for (int i = 0; i < detachments.length; i++) {
            int sign = detachments[i] == detachment ? 1 : detachments[i] == tranche.attachment ? -1 : 0;
            tranche.column.set(entries.length + i, sign * correlationSlope(detachments[i], coupon) / notional + 0.0);
        }
        double indexSpread = stack.legs.protection / pool.scaling.annuity(stack.legs.maturity, pool.notional);
        double indexMove = widening(gradients.index, indexSpread) / pool.notional;
        tranche.delta.set((widening(upper, coupon) - widening(lower, coupon)) / notional / indexMove);
        // Riskless names stay riskless however they are scaled, so the index has nothing to hedge with.
        tranche.delta.show(indexMove > 0);
    }

    private double correlationSlope(double detachment, double coupon) {
        for (int j = 0; j < stack.count; j++) {
            if (stack.matched[j].detachment() == detachment) {
                return stack.matched[j].protectionSlope - coupon * stack.matched[j].annuitySlope;
            }
        }
        return 0;
    }

    /** The change in value as all the index's spreads widen; or all the names', if the pool is not scaled to it. */
    private double widening(LegGradient gradient, double coupon) {
        int contracts = pool.scaling.contracts.size();
        double sum = 0;
        if (pool.scaling.contractOfDate[1] >= 0) {
            for (int k = 0; k < contracts; k++) {
                sum += gradient.value(k, coupon) * gradients.tangents.quotePerSpread(k);
            }
        } else {
            for (int name = 0; name < pool.weights.length; name++) {
                sum += gradient.value(contracts + name, coupon);
            }
        }
        return sum;
    }
}
