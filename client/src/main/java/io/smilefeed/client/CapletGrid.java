package io.smilefeed.client;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Strips put together into a vol at any strike for each caplet, and joined between caplets. Immutable. */
final class CapletGrid {
    /** A time that is a caplet's own but for rounding must not step on to the next caplet. */
    private static final double ROUNDING = 1e-9;

    private final List<Caplet> caplets;
    private final List<Polyline> smiles;
    private final boolean stepped;

    /** Takes one or more strips of one index. A caplet's forward and weight come from the first that has it. */
    CapletGrid(List<Slice> strips) {
        Map<String, Caplet> periods = new TreeMap<>();
        Map<String, Map<Double, Double>> vols = new TreeMap<>();
        for (Slice strip : strips) {
            Column dates = strip.column("fixingDate");
            Column stripped = strip.column("vol");
            for (int i = 0; i < strip.rows(); i++) {
                int row = i;
                if (!Double.isNaN(stripped.number(row))) {
                    Caplet caplet = periods.computeIfAbsent(dates.text(row), date -> caplet(strip, row));
                    vols.computeIfAbsent(dates.text(row), date -> new HashMap<>())
                            .put(strike(strip, row, caplet), stripped.number(row));
                }
            }
        }
        caplets = List.copyOf(periods.values());
        smiles = vols.values().stream().map(Polyline::new).toList();
        stepped = strips.get(0)
                .findValue("interpolation")
                .map(value -> value.text(0).equals("step"))
                .orElse(true);
    }

    static boolean hasFixedStrike(Slice strip) {
        return !Double.isNaN(strip.number("strike"));
    }

    List<Caplet> caplets() {
        return caplets;
    }

    /** From some measure of time to a place among the caplets: an index, or a fraction between two. */
    Polyline places(ToDoubleFunction<Caplet> axis) {
        Map<Double, Double> places = new HashMap<>();
        for (int i = 0; i < caplets.size(); i++) {
            places.put(axis.applyAsDouble(caplets.get(i)), (double) i);
        }
        return new Polyline(places);
    }

    double vol(double place, double strike) {
        if (stepped || place == (int) place) {
            return smiles.get((int) Math.ceil(place - ROUNDING)).at(strike);
        }
        int before = (int) place;
        double vol = smiles.get(before).at(strike);
        return vol + (place - before) * (smiles.get(before + 1).at(strike) - vol);
    }

    /** In a column that is relative to ATM, a caplet has the strike of the cap that it was stripped from. */
    private static double strike(Slice strip, int row, Caplet caplet) {
        if (hasFixedStrike(strip)) {
            return strip.number("strike");
        }
        return strip.findColumn("capStrike")
                .map(strikes -> strikes.number(row))
                .filter(Double::isFinite)
                .orElseGet(() -> caplet.forward()
                        + strip.findValue("offset")
                                .map(offset -> offset.number(0))
                                .orElse(0.0));
    }

    private static Caplet caplet(Slice strip, int row) {
        return new Caplet(
                LocalDate.parse(strip.column("fixingDate").text(row)),
                LocalDate.parse(strip.column("endDate").text(row)),
                strip.column("time").number(row),
                strip.column("forward").number(row),
                strip.column("weight").number(row));
    }
}
