package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CapletSchedule;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The derivatives of one node's strips to the curve quotes. Each gradient is live, and runs over {@link #quotes}. */
public final class CapletCurveRisk extends Node {
    private final StripNode source;
    private final List<Quote<?>> quotes;
    private final List<CurveShocks> shocks;
    private final Tangents[] tangents;
    private final Rows[] timeValues;
    private final StripSensitivity[] sensitivities;

    private CapletCurveRisk(StripNode source, List<Quote<?>> quotes, List<CurveShocks> shocks) {
        this.source = source;
        this.quotes = quotes;
        this.shocks = shocks;
        int count = source.strips.size();
        tangents = new Tangents[count];
        timeValues = new Rows[count];
        sensitivities = new StripSensitivity[count];
        for (int i = 0; i < count; i++) {
            CapletStrip strip = source.strips.get(i);
            tangents[i] = new Tangents(strip.capacity(), quotes.size(), shocks.get(i));
            timeValues[i] = new Rows(strip.capCount(), quotes.size());
            sensitivities[i] = new StripSensitivity(
                    sensitivitySlice(CapletCurveRiskModel.PREFIX + strip.column.surface(), strip.name()),
                    strip,
                    quotes,
                    tangents[i]);
        }
    }

    /** Declares the risk of a strip's node, or finds it if {@link CapletCurveRiskModel} has. */
    public static CapletCurveRisk of(Plan plan, CapletStrip strip) {
        StripNode source = (StripNode) strip.node();
        String id = CapletCurveRiskModel.PREFIX + source.id();
        return plan.find(id, CapletCurveRisk.class).orElseGet(() -> {
            List<CapletSchedule> schedules =
                    source.strips.stream().map(each -> each.pricer.schedule).toList();
            List<Quote<?>> quotes = schedules.stream()
                    .flatMap(schedule -> schedule.curves().quotes().stream())
                    .distinct()
                    .toList();
            List<CurveShocks> shocks = schedules.stream()
                    .map(schedule -> shocks(plan, schedule, schedules, quotes))
                    .toList();
            List<Input> inputs = new ArrayList<>(List.of(source));
            inputs.addAll(shocks);
            return plan.node(id, inputs, () -> new CapletCurveRisk(source, quotes, shocks));
        });
    }

    /** The quotes behind the strip's curves, or behind those of both tenors for a pair. */
    public List<Quote<?>> quotes() {
        return quotes;
    }

    public double[] volGradient(CapletStrip strip, int caplet) {
        return tangents[source.strips.indexOf(strip)].vol(caplet);
    }

    /** The gradient of a matched cap's {@link CapletStrip#timeValue}. */
    public double[] timeValueGradient(CapletStrip strip, int cap) {
        return timeValues[source.strips.indexOf(strip)].at(cap);
    }

    /** The gradient of a matched cap's strike, which is zero unless that is relative. */
    public double[] strikeGradient(CapletStrip strip, int cap) {
        return tangents[source.strips.indexOf(strip)].strikes.at(strip.caplets(cap));
    }

    @Override
    protected boolean calibrate() {
        for (int i = 0; i < shocks.size(); i++) {
            if (moved(shocks.get(i))) {
                for (Tangents each : tangents) {
                    each.forgetStamps();
                }
            }
        }
        source.differentiate(tangents);
        for (int i = 0; i < tangents.length; i++) {
            CapletStrip strip = source.strips.get(i);
            for (int cap = 0; cap < strip.capCount(); cap++) {
                if (strip.isMatched(cap)) {
                    tangents[i].addCapValue(timeValues[i].cleared(cap), 1, strip.quoted.caps, strip.caplets(cap));
                }
            }
            sensitivities[i].write(source.slice(i));
        }
        return true;
    }

    private static CurveShocks shocks(
            Plan plan, CapletSchedule schedule, List<CapletSchedule> all, List<Quote<?>> quotes) {
        String id = "the gradients of " + schedule.id() + " on the curves of "
                + all.stream().map(each -> each.curves().index().name()).collect(Collectors.joining(" and "));
        List<Input> inputs = new ArrayList<>(schedule.curves().nodes());
        inputs.add(schedule);
        return plan.find(id, CurveShocks.class)
                .orElseGet(() -> plan.node(id, inputs, quotes, () -> new CurveShocks(schedule, quotes)));
    }
}
