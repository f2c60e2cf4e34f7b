package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletCurveRisk;
import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.QuoteRows;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The derivatives of what caplet smiles are made from to the curve quotes. It is a node so that terms can share it. */
final class CurveQuoteRows extends Node implements CapletInputs {
    final QuoteRows rows = new QuoteRows();
    final CapletDerivatives derivatives;

    private final CapletSmiles smiles;
    private final CapletSchedule schedule;
    private final Source[] columns;
    private final Source[] liquidCaps;
    private final long[] revisions;

    /** A strip, its own curve risk, and the rows of that risk's quotes. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Source(CapletStrip strip, CapletCurveRisk risk, int[] rows) {}

    private CurveQuoteRows(CapletSmiles smiles, Function<CapletStrip, CapletCurveRisk> risks) {
        this.smiles = smiles;
        schedule = smiles.columns.schedule;
        rows.include(schedule.curves().quotes()); // first, so that the schedule's gradients need no mapping
        Function<CapletStrip, Source> source = strip -> new Source(
                strip, risks.apply(strip), rows.include(risks.apply(strip).quotes()));
        columns = Arrays.stream(smiles.columns.strips).map(source).toArray(Source[]::new);
        liquidCaps = smiles.liquidCaps.caps.stream()
                .map(LiquidCaps.Cap::strip)
                .map(source)
                .toArray(Source[]::new);
        derivatives = new CapletDerivatives(smiles, this);
        revisions = new long[smiles.revisions.length];
    }

    /** Declares the node of an index's smiles, or finds it if another term has. */
    static CurveQuoteRows declare(Plan plan, CapletSmiles smiles) {
        String id = "the curve risk of " + smiles.id();
        Function<CapletStrip, CapletCurveRisk> risks = strip -> CapletCurveRisk.of(plan, strip);
        return plan.find(id, CurveQuoteRows.class).orElseGet(() -> {
            Set<Node> inputs = new LinkedHashSet<>(List.of(smiles));
            Arrays.stream(smiles.columns.strips).map(risks).forEach(inputs::add);
            smiles.liquidCaps.caps.forEach(cap -> inputs.add(risks.apply(cap.strip())));
            return plan.node(id, List.copyOf(inputs), () -> new CurveQuoteRows(smiles, risks));
        });
    }

    @Override
    protected boolean needs(Node input) {
        return input.equals(smiles);
    }

    @Override
    protected boolean calibrate() {
        for (CapletSmile caplet : smiles.caplets) {
            if (caplet.hasSmile && (isCold() || revisions[caplet.term] != smiles.revisions[caplet.term])) {
                derivatives.prepare(caplet);
            }
        }
        System.arraycopy(smiles.revisions, 0, revisions, 0, revisions.length);
        derivatives.preparePillars();
        return true;
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public boolean movesCurve() {
        return true;
    }

    @Override
    public void addVols(CapletSmile caplet, double[] weights, double scale, double[] byQuote) {
        for (int k = 0; k < caplet.quoted.count; k++) {
            Source source = columns[caplet.quoted.sources[k]];
            double[] gradient = source.risk().volGradient(source.strip(), caplet.index);
            QuoteRows.add(scale * weights[k], gradient, source.rows(), byQuote);
        }
    }

    @Override
    public void addCapValue(int liquidCap, double scale, double[] byQuote) {
        Source source = liquidCaps[liquidCap];
        int cap = smiles.liquidCaps.caps.get(liquidCap).index();
        QuoteRows.add(scale, source.risk().timeValueGradient(source.strip(), cap), source.rows(), byQuote);
    }

    @Override
    public void addCapStrike(int liquidCap, double scale, double[] byQuote) {
        Source source = liquidCaps[liquidCap];
        int cap = smiles.liquidCaps.caps.get(liquidCap).index();
        QuoteRows.add(scale, source.risk().strikeGradient(source.strip(), cap), source.rows(), byQuote);
    }

    @Override
    public void addForward(int caplet, double scale, double[] byQuote) {
        schedule.addForwardGradient(caplet, scale, byQuote);
    }

    @Override
    public void addWeight(int caplet, double scale, double[] byQuote) {
        schedule.addWeightGradient(caplet, scale, byQuote);
    }

    /** The ATM strike is the sum of weight times forward over the sum of the weights. */
    @Override
    public void addOrigin(int term, double scale, double[] byQuote) {
        if (!smiles.columns.relative) {
            return;
        }
        int count = smiles.columns.starts[term + 1];
        double strike = schedule.atmStrike(count);
        double annuity = 0;
        for (int i = 0; i < count; i++) {
            annuity += schedule.weights()[i];
        }
        for (int i = 0; i < count; i++) {
            addForward(i, scale * schedule.weights()[i] / annuity, byQuote);
            addWeight(i, scale * (schedule.forwards()[i] - strike) / annuity, byQuote);
        }
    }
}
