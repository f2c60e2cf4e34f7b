package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.quote.VolType;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Stripped caplet vols at any expiry and strike. At each caplet and quoted strike they are the published vols, so they
 * reprice the cap quotes exactly. They are linear between strikes, follow the stripping method between caplets, and are
 * flat outside.
 *
 * <p>A caplet that one strike's quotes do not reach takes its vol from the other strikes. Columns at or relative to the
 * money are used only where no fixed strike is quoted; {@link #column} reads one by itself.
 */
public final class CapletView extends View {
    private final List<SliceMessage> messages;
    private final VolType volType;
    private final double shift;
    private final CapletGrid grid;
    private final Polyline byTime;
    private final Polyline byFixing;

    CapletView(List<SliceMessage> messages) {
        super(messages, strip -> "in " + strip.text("volType") + " vols with shift " + shiftOf(strip));
        this.messages = messages;
        boolean anyFixed = slices().stream().anyMatch(CapletGrid::hasFixedStrike);
        // The soundest come first, because a stale strip has stale forwards too.
        List<Slice> strips = slices().stream()
                .filter(strip -> CapletGrid.hasFixedStrike(strip) == anyFixed)
                .sorted(Comparator.comparing(Slice::status))
                .toList();
        volType = VolType.of(strips.get(0).text("volType"));
        shift = shiftOf(strips.get(0));
        grid = new CapletGrid(strips);
        if (grid.caplets().isEmpty()) {
            throw new NoSuchElementException(surface() + " has no vols. " + String.join(" ", notes()));
        }
        byTime = grid.places(Caplet::time);
        byFixing = grid.places(caplet -> time(caplet.fixingDate()));
    }

    /** The vol at an option time in years and a strike, of {@link #volType}. */
    public double vol(double expiry, double strike) {
        return grid.vol(byTime.at(notPast(expiry)), finite("strike", strike));
    }

    /** The vol of the caplet that fixes on a date. For a rate set in arrears, that is where its period starts. */
    public double vol(LocalDate fixingDate, double strike) {
        return grid.vol(byFixing.at(notPast(time(fixingDate))), finite("strike", strike));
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
        return grid.caplets();
    }

    /** The names of the quoted columns that have vols, as {@code 0.02} or {@code ATM}. */
    public List<String> columns() {
        return slices().stream().map(Slice::name).toList();
    }

    /** A view of one of the {@link #columns} alone, with its own status. It gives that column's vols at any strike. */
    public CapletView column(String name) {
        return messages.stream()
                .filter(message -> message.slice().name().equals(name))
                .findFirst()
                .map(message -> new CapletView(List.of(message)))
                .orElseThrow(() ->
                        new NoSuchElementException(surface() + " has no column " + name + "; it has " + columns()));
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

    private static double shiftOf(Slice strip) {
        return strip.text("volType").equals(VolType.NORMAL.label()) ? 0 : strip.number("shift");
    }
}
