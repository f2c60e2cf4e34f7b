package io.smilefeed.calibrators.hazard;

import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.core.Status;
import io.smilefeed.core.credit.SurvivalCurve;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One name's piecewise-constant hazard rates, with a node at each maturity that they can match. */
public final class HazardCurve extends Node {
    private final CreditName name;
    private final CdsSchedule schedule;
    private final HazardBootstrap bootstrap;
    private final double[] hazardShifts;
    private final String incomplete;
    private final SliceBuffer slice;
    private final SliceBuffer sensitivity;
    private final ColumnBuffer recovery;
    private final ColumnBuffer dates;
    private final ColumnBuffer times;
    private final ColumnBuffer hazardRates;
    private final ColumnBuffer survivals;
    private final ColumnBuffer[] byMaturity;

    HazardCurve(CreditName name, CdsSchedule schedule) {
        this.name = name;
        this.schedule = schedule;
        bootstrap = new HazardBootstrap(schedule, name.contracts());
        hazardShifts = new double[name.contracts().size()];
        String surface = HazardModel.surface(name.name());
        incomplete =
                "It is built on " + surface + ", which cannot match one of its quotes and names it in its own notes.";
        slice = surfaceSlice(surface, HazardModel.SLICE);
        recovery = slice.addNumber("recovery");
        dates = slice.addTextColumn("date");
        times = slice.addNumberColumn("time");
        hazardRates = slice.addNumberColumn("hazardRate");
        survivals = slice.addNumberColumn("survival");
        sensitivity = sensitivitySlice("sensitivity/" + surface, HazardModel.SLICE);
        sensitivity.resize(name.quotes().size());
        sensitivity
                .addTextColumn("quote")
                .fill(name.quotes().stream().map(Quote::name).toArray(String[]::new), 0);
        byMaturity = Stream.of(schedule.dates).map(sensitivity::addNumberColumn).toArray(ColumnBuffer[]::new);
    }

    /** The integral of the hazard rate up to a curve time. */
    public double cumulativeHazard(double time) {
        return SurvivalCurve.cumulativeHazard(bootstrap.times, bootstrap.hazards, bootstrap.nodes, time);
    }

    /** The derivative of {@link #cumulativeHazard} as all the name's spreads, or running coupons, move together. */
    public double cumulativeHazardShift(double time) {
        return SurvivalCurve.cumulativeHazard(bootstrap.times, hazardShifts, bootstrap.nodes, time);
    }

    @Override
    protected @Nullable String doubtForDependants() {
        return isUsable() && bootstrap.nodes < byMaturity.length ? incomplete : null;
    }

    @Override
    protected boolean calibrate() {
        Quote<?> recoveryQuote = name.recovery();
        if (recoveryQuote != null && recoveryQuote.value() >= 1) {
            throw new CalibrationException(
                    recoveryQuote.name() + " leaves no loss on default, so spreads imply no hazard rate.");
        }
        int first = 0;
        if (!moved(schedule) && (recoveryQuote == null || !moved(recoveryQuote))) {
            while (first < byMaturity.length
                    && !moved(name.contracts().get(first).quote())) {
                first++;
            }
        }
        bootstrap.solve(first, 1 - name.recoveryRate());
        writeNotes();
        if (bootstrap.nodes == 0) {
            throw new CalibrationException(slice.noteAt(0).toString());
        }
        writeNodes();
        return true;
    }

    private void writeNotes() {
        slice.clearNotes();
        CdsQuote before = null;
        for (int k = 0, node = 0; k < byMaturity.length; k++) {
            CdsQuote contract = name.contracts().get(k);
            boolean matched = node < bootstrap.nodes && bootstrap.contractOfNode[node] == k;
            byMaturity[k].show(matched);
            if (matched) {
                before = contract;
                node++;
            } else {
                contract.explainMiss(slice.note(Status.PARTIAL), before, bootstrap.tooLow[k], bootstrap.nearest[k]);
            }
        }
        for (int i = 0; i < name.leftOut().size(); i++) {
            slice.note(Status.PARTIAL).append(name.leftOut().get(i));
        }
        sensitivity.copyNotes(slice);
    }

    private void writeNodes() {
        recovery.set(name.recoveryRate());
        slice.resize(bootstrap.nodes);
        times.fill(bootstrap.times, 0);
        hazardRates.fill(bootstrap.hazards, 0);
        for (int node = 0; node < bootstrap.nodes; node++) {
            int contract = bootstrap.contractOfNode[node];
            dates.set(node, schedule.dates[contract]);
            survivals.set(node, Math.exp(-cumulativeHazard(bootstrap.times[node])));
            byMaturity[contract].fill(bootstrap.jacobian[node], 0);
            hazardShifts[node] = 0;
            for (int k = 0; k <= contract; k++) {
                double perSpread = name.contracts().get(k).isSpread() ? 1 : bootstrap.annuities[k];
                hazardShifts[node] += perSpread * bootstrap.jacobian[node][k];
            }
        }
    }
}
