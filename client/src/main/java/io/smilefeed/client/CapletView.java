package io.smilefeed.client;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.quote.VolType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Stripped caplet vols at any expiry and strike. They are the published vols at each caplet and quoted strike, linear
 * between those, and flat outside them. So they reprice the cap quotes exactly.
 *
 * <p>The ATM column is used only where no fixed strike is quoted. A caplet that one strike's quotes do not reach takes
 * its vol from the other strikes.
 */
public final class CapletView extends View {
    private static final String ATM = "ATM";

    private final VolType volType;
    private final double shift;
    private final List<Caplet> caplets;
    private final List<Double> strikes;
    private final List<Polyline> smiles = new ArrayList<>();

    /** From an option time, and from a fixing date's time, to a caplet's index. A fraction lies between two. */
    private final Polyline byTime;

    private final Polyline byFixing;

    CapletView(List<SliceMessage> messages) {
        super(messages);
        List<Slice> strips = strips();
        Map<String, Caplet> periods = new TreeMap<>();
        Map<String, Map<Double, Double>> vols = new HashMap<>();
        for (Slice strip : strips) {
            double strike = isFixed(strip) ? strip.number("strike") : 0;
            Column dates = strip.column("fixingDate");
            Column stripped = strip.column("vol");
            for (int row = 0; row < strip.rows(); row++) {
                if (!Double.isNaN(stripped.number(row))) {
                    vols.computeIfAbsent(dates.text(row), date -> new HashMap<>())
                            .put(strike, stripped.number(row));
                    if (!periods.containsKey(dates.text(row))) {
                        periods.put(dates.text(row), caplet(strip, row));
                    }
                }
            }
        }
        if (periods.isEmpty()) {
            throw new NoSuchElementException(surface() + " has no vol at a fixed strike or at the money");
        }
        volType = VolType.of(strips.get(0).text("volType"));
        shift = volType == VolType.NORMAL ? 0 : strips.get(0).number("shift");
        caplets = List.copyOf(periods.values());
        strikes = strips.stream()
                .filter(CapletView::isFixed)
                .map(strip -> strip.number("strike"))
                .sorted()
                .toList();
        periods.keySet().forEach(date -> smiles.add(new Polyline(vols.getOrDefault(date, Map.of()))));
        byTime = index(Caplet::time);
        byFixing = index(caplet -> time(caplet.fixingDate()));
    }

    /** The vol at an option time in years and a strike, of {@link #volType}. */
    public double vol(double expiry, double strike) {
        return volAt(byTime.at(notPast(expiry)), strike);
    }

    /** The vol of the caplet that fixes on a date. For a rate set in arrears, that is where its period starts. */
    public double vol(LocalDate fixingDate, double strike) {
        return volAt(byFixing.at(notPast(time(fixingDate))), strike);
    }

    /** The value today of a caplet, per unit of notional. A cap is the sum over its {@link #caplets}. */
    public double capletPrice(Caplet caplet, double strike) {
        return price(caplet, strike, true);
    }

    /** The value today of a floorlet, per unit of notional. */
    public double floorletPrice(Caplet caplet, double strike) {
        return price(caplet, strike, false);
    }

    /** The periods that have a vol, in order. */
    public List<Caplet> caplets() {
        return caplets;
    }

    /** The fixed strikes that have a strip, in order. */
    public List<Double> strikes() {
        return strikes;
    }

    /** The type of the vols: {@code normal}, {@code lognormal} or {@code shifted-lognormal}. */
    public String volType() {
        return volType.label();
    }

    /** What Black's formula adds to forwards and strikes. */
    public double shift() {
        return shift;
    }

    private double price(Caplet caplet, double strike, boolean call) {
        double vol = vol(caplet.time(), strike);
        return caplet.weight() * OptionPrice.of(volType, shift, caplet.forward(), strike, caplet.time(), vol, call);
    }

    private double volAt(double place, double strike) {
        int before = (int) place;
        double vol = smiles.get(before).at(finite("strike", strike));
        return place == before
                ? vol
                : vol + (place - before) * (smiles.get(before + 1).at(strike) - vol);
    }

    /** The soundest come first, because a stale strip has stale forwards too. */
    private List<Slice> strips() {
        boolean anyFixed = slices().stream().anyMatch(CapletView::isFixed);
        return slices().stream()
                .filter(strip -> anyFixed ? isFixed(strip) : strip.name().equals(ATM))
                .sorted(Comparator.comparing(Slice::status))
                .toList();
    }

    private static boolean isFixed(Slice strip) {
        return !strip.name().startsWith(ATM);
    }

    private Polyline index(ToDoubleFunction<Caplet> axis) {
        Map<Double, Double> places = new HashMap<>();
        for (int i = 0; i < caplets.size(); i++) {
            places.put(axis.applyAsDouble(caplets.get(i)), (double) i);
        }
        return new Polyline(places);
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
