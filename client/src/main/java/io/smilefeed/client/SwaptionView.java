package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.sabr.SabrSmile;
import io.smilefeed.core.sabr.SabrSurface;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Swaption vols at any expiry, tenor and strike. Between the fitted smiles, the ATM vol, rho and nu times the root of time
 * are bilinear in expiry and tenor, and outside them they are flat.
 */
public final class SwaptionView extends View {
    private final Map<Point, Slice> quoted =
            new TreeMap<>(Comparator.comparing(Point::expiry).thenComparing(Point::tenor));
    private final SabrSurface cube;

    SwaptionView(List<SliceMessage> messages) {
        super(messages, Smile::basis);
        slices().forEach(slice -> quoted.put(Point.parse(slice.name()), slice));
        cube = new SabrSurface(quoted.entrySet().stream()
                .map(entry ->
                        new SabrSurface.Point(entry.getKey().tenor.years(), SabrSmile.ofSwaption(entry.getValue())))
                .toList());
    }

    /**
     * The vol at an absolute strike, of the type that {@link Smile#volType} gives.
     *
     * @param expiry the option time in years
     * @param tenor the swap's length in years
     * @param strike the fixed rate
     */
    public double vol(double expiry, double tenor, double strike) {
        return smile(expiry, tenor).vol(strike);
    }

    /** The smile at an option time and tenor in years, around a forward that is interpolated like the parameters. */
    public Smile smile(double expiry, double tenor) {
        return new Smile(cube.smile(finite("expiry", expiry), finite("tenor", tenor)));
    }

    /** The smile around the caller's forward swap rate. Off the quoted points this is the one to price a trade with. */
    public Smile smile(double expiry, double tenor, double forward) {
        return new Smile(cube.smile(finite("expiry", expiry), finite("tenor", tenor), finite("forward", forward)));
    }

    /** The quoted points that have a smile, as {@code 5Yx10Y}, by expiry and then tenor. */
    public List<String> points() {
        return quoted.values().stream().map(Slice::name).toList();
    }

    /** The smile of one of the {@link #points}. */
    public Smile smile(String point) {
        return new Smile(SabrSmile.ofSwaption(find(point)));
    }

    /** The value of a fixed leg that pays a rate of 1, for one of the {@link #points}. */
    public double annuity(String point) {
        return find(point).number("annuity");
    }

    private Slice find(String point) {
        Slice slice = quoted.get(Point.parse(point));
        if (slice == null) {
            throw new IllegalArgumentException(surface() + " has no smile at " + point
                    + "; give the expiry and tenor in years to interpolate one");
        }
        return slice;
    }

    private record Point(Term expiry, Term tenor) {
        static Point parse(String name) {
            String[] terms = name.toUpperCase(Locale.ROOT).split("X", -1);
            if (terms.length != 2) {
                throw new IllegalArgumentException("'" + name + "' is not a swaption such as 5Yx10Y");
            }
            return new Point(Term.parse(terms[0]), Term.parse(terms[1]));
        }
    }
}
