package io.smilefeed.client;

import io.smilefeed.client.feed.SliceBook;
import io.smilefeed.client.feed.SliceRecord;
import io.smilefeed.core.SliceMessage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A market's slices at one moment, and typed views of them. Immutable and thread-safe.
 *
 * <p>Asking for a view that has no numbers throws a {@link NoSuchElementException}, which lists what exists or gives
 * the notes of the slices that failed. A view is built once per change of its surface, so asking again is cheap.
 */
public final class MarketSnapshot {
    /** Enough names to spot a misspelling, without listing every name of a credit index. */
    private static final int NAMES_IN_ERROR = 12;

    private final String market;
    private final SliceBook book;

    MarketSnapshot(String market, SliceBook book) {
        this.market = market;
        this.book = book;
    }

    /** The market, as {@code EUR}. */
    public String market() {
        return market;
    }

    /** The names of the surfaces, sensitivities included, in alphabetical order. */
    public List<String> surfaces() {
        return book.surfaces();
    }

    /** The key of every slice, as {@code <surface>/<slice>}, in alphabetical order. */
    public List<String> keys() {
        return book.keys();
    }

    /** The slice with this key, as it was published: status, notes, version and numbers. */
    public Optional<SliceMessage> slice(String key) {
        return book.find(key).map(SliceRecord::message);
    }

    /** The slices of a surface, such as {@code caplet/EUR-EURIBOR-6M}; none if there is no such surface. */
    public List<SliceMessage> slices(String surface) {
        return book.slices(surface);
    }

    /** How long ago the slice with this key was published. Only a change is published: see {@link MarketFeed#isLive}. */
    public Optional<Duration> age(String key) {
        return book.find(key).map(record -> {
            Duration age = Duration.between(record.publishedAt(), Instant.now());
            return age.isNegative() ? Duration.ZERO : age;
        });
    }

    /** The curve of an index, such as {@code EUR-ESTR}. */
    public CurveView curve(String index) {
        return view("curve/" + index, "nodes", CurveView.class, CurveView::new);
    }

    /** The stripped caplet vols of an index, such as {@code EUR-EURIBOR-6M}. */
    public CapletView caplets(String index) {
        return view("caplet/" + index, CapletView.class, CapletView::new);
    }

    /** The SABR smiles that are fitted to the caplets of an index. */
    public CapletSabrView capletSabr(String index) {
        return view("caplet-sabr/" + index, CapletSabrView.class, CapletSabrView::new);
    }

    /** The swaption cube of a family, such as {@code EUR-EURIBOR} or {@code USD-SOFR}. */
    public SwaptionView swaptions(String family) {
        return view("swaption-sabr/" + family, SwaptionView.class, SwaptionView::new);
    }

    /** The hazard curve of a name or an index. */
    public HazardView hazard(String name) {
        return view("hazard/" + name, "nodes", HazardView.class, HazardView::new);
    }

    /** The base correlations and tranche legs of an index at a term, such as {@code 5Y}. */
    public TrancheView tranches(String index, String term) {
        return view("base-correlation/" + index, term, TrancheView.class, TrancheView::new);
    }

    /**
     * The derivatives of a slice's outputs to its own quotes. They travel on a topic of their own, and so may be a
     * cycle behind or ahead of the slice.
     *
     * @param surface the surface, as {@code swaption-sabr/EUR-EURIBOR}
     * @param slice the slice, as {@code 5Yx10Y}
     */
    public SensitivityView sensitivities(String surface, String slice) {
        return risk("sensitivity/" + surface, slice);
    }

    /** As {@link #sensitivities}, but to the curve quotes. They come from a slower lane. */
    public SensitivityView curveSensitivities(String surface, String slice) {
        return risk("curve-sensitivity/" + surface, slice);
    }

    /** The covariance of forward rates for a swaption family. Like the models below, it needs the {@code models} setting. */
    public CovarianceView covariance(String family) {
        return view("covariance/" + family, CovarianceView.class, CovarianceView::new);
    }

    /** The Hull-White model of a swaption family. */
    public HullWhiteView hullWhite(String family) {
        return view("hull-white/" + family, HullWhiteView.class, HullWhiteView::new);
    }

    /** The G2++ model of a swaption family. */
    public G2View g2(String family) {
        return view("g2/" + family, G2View.class, G2View::new);
    }

    /**
     * A parametric fit of a curve.
     *
     * @param model {@code nelson-siegel}, {@code svensson}, {@code vasicek} or {@code cir}
     * @param index the curve's index, as {@code USD-SOFR}
     */
    public ParametricCurveView parametricCurve(String model, String index) {
        return view(model + "/" + index, "fit", ParametricCurveView.class, ParametricCurveView::new);
    }

    /** A model's large table goes on in {@code <slice>.2} and so on. After a strike, that would be another strike. */
    private SensitivityView risk(String surface, String slice) {
        return view(surface, slice, SensitivityView.class, first -> {
            List<SliceMessage> parts = new ArrayList<>(first);
            if (Character.isLetter(slice.charAt(0))) {
                IntStream.iterate(2, part -> part + 1)
                        .mapToObj(part -> slice(surface + "/" + slice + "." + part))
                        .takeWhile(Optional::isPresent)
                        .forEachOrdered(part -> parts.add(part.orElseThrow()));
            }
            return new SensitivityView(parts);
        });
    }

    private <V extends View> V view(String surface, Class<V> type, Function<List<SliceMessage>, V> builder) {
        return book.view(surface, "", type, () -> builder.apply(existing(surface)));
    }

    private <V extends View> V view(
            String surface, String slice, Class<V> type, Function<List<SliceMessage>, V> builder) {
        return book.view(surface, slice, type, () -> {
            SliceMessage message = slice(surface + "/" + slice)
                    .orElseThrow(() -> missing(
                            "slice " + slice + " in " + surface,
                            existing(surface).stream()
                                    .map(other -> other.slice().name())
                                    .toList()));
            return builder.apply(List.of(message));
        });
    }

    private List<SliceMessage> existing(String surface) {
        List<SliceMessage> slices = slices(surface);
        if (slices.isEmpty()) {
            String kind = surface.substring(0, surface.indexOf('/') + 1);
            throw missing(
                    "surface " + surface,
                    surfaces().stream().filter(other -> other.startsWith(kind)).toList());
        }
        return slices;
    }

    private NoSuchElementException missing(String what, List<String> others) {
        String some = others.stream().limit(NAMES_IN_ERROR).collect(Collectors.joining(", "));
        String more = others.size() > NAMES_IN_ERROR ? " and " + (others.size() - NAMES_IN_ERROR) + " more" : "";
        return new NoSuchElementException(
                market + " has no " + what + (others.isEmpty() ? "" : "; it has " + some + more));
    }
}
