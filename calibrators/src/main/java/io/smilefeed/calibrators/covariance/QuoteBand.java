package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads the quotes, and finds and publishes the narrowest band around them that admits a covariance matrix. */
final class QuoteBand extends Node {
    /** The fit's band is this much wider than the narrowest, which has no interior. */
    private static final double MARGIN = 0.02e-4;

    /** Real matrices need a band of up to a tenth of their vols. One beyond this share of them hides a wrong quote. */
    private static final double DOUBTFUL_SHARE = 0.25;

    final Layout layout;
    final List<Instrument> instruments;
    private final double shift;
    final BandSearch search = new BandSearch();
    private final BandSearch spreadSearch = new BandSearch();
    private final IndexCurves curves;
    private final List<String> standingNotes;
    private final OptionalDouble givenWidth;
    private final SliceBuffer slice;
    private final ColumnBuffer narrowest;
    private final ColumnBuffer names;
    private final ColumnBuffer keys;
    private final ColumnBuffer binds;
    private final ColumnBuffer weights;
    private final ColumnBuffer pulls;
    private @Nullable Snapshot snapshot;
    private boolean widensSpreads;

    QuoteBand(
            String surface,
            Settings settings,
            IndexCurves curves,
            Layout layout,
            List<Instrument> instruments,
            List<String> standingNotes) {
        this.curves = curves;
        this.layout = layout;
        this.instruments = instruments;
        this.standingNotes = standingNotes;
        givenWidth = settings.get(CovarianceSettings.BAND);
        shift = settings.get(CovarianceSettings.DYNAMICS) == CovarianceSettings.Dynamics.NORMAL
                ? Double.NaN
                : settings.get(CovarianceSettings.SHIFT);
        slice = surfaceSlice(surface, "band");
        narrowest = slice.addNumber("narrowestBand");
        names = slice.addTextColumn("instrument");
        keys = slice.addTextColumn("quote");
        binds = slice.addFlagColumn("binds");
        weights = slice.addNumberColumn("weight");
        pulls = slice.addNumberColumn("bandPerVol");
    }

    Snapshot snapshot() {
        return Objects.requireNonNull(snapshot);
    }

    /** The band to publish: the given one, or else the narrowest. */
    double width() {
        return givenWidth.orElse(search.width());
    }

    /** The derivative of {@link #width} to a quote's normal vol. */
    double widthPerVol(int quote) {
        return givenWidth.isPresent() ? 0 : search.widthPerVol(quote);
    }

    /** The band to solve in. If the given one is too narrow, this throws with the proof. */
    Band band() {
        if (width() < search.width()) {
            StringBuilder note = new StringBuilder(
                    "No covariance matrix is within " + CovarianceSettings.BAND.name() + " of the quotes: ");
            Decimals.append(note.append(search.bindingKeys()).append(" need "), 1e4 * search.width(), 4);
            throw new CalibrationException(note + " bp, as " + slice.key() + " proves.");
        }
        return new Band(
                Math.max(givenWidth.orElse(search.width() + MARGIN), search.width() + Band.LEAST_ROOM), widensSpreads);
    }

    /** The failure of a solve in {@link #band}, which in theory has a solution. */
    CalibrationException tooThin() {
        return new CalibrationException("The solver did not converge, because the limits leave it almost no room"
                + (search.width() > 0 ? " between " + search.bindingKeys() : "") + ": widen "
                + CovarianceSettings.BAND.name() + ".");
    }

    boolean isLognormal() {
        return !Double.isNaN(shift);
    }

    /** The keys of the quotes behind the instruments. */
    List<String> keys() {
        return instruments.stream()
                .flatMap(instrument -> instrument.quotes().stream())
                .map(Quote::name)
                .distinct()
                .toList();
    }

    /** Adds the values that say what kind of matrix a slice is about. */
    void describeModel(SliceBuffer other) {
        other.addText("structure")
                .set(Setting.label(
                        layout.stationary()
                                ? CovarianceSettings.Structure.STATIONARY
                                : CovarianceSettings.Structure.PIECEWISE));
        other.addText("dynamics")
                .set(Setting.label(
                        isLognormal()
                                ? CovarianceSettings.Dynamics.SHIFTED_LOGNORMAL
                                : CovarianceSettings.Dynamics.NORMAL));
        other.addNumber("shift").set(shift);
    }

    /** Gives a slice that is built on the band this one's status and notes. */
    void explain(SliceBuffer other) {
        other.copyNotes(slice);
    }

    @Override
    protected boolean needs(Node input) {
        return input instanceof Curve;
    }

    @Override
    protected boolean calibrate() {
        SliceBuffer notes = new SliceBuffer("", "");
        Snapshot now = read(notes);
        if (!isCold() && snapshot != null && now.sameAs(snapshot)) {
            return false;
        }
        snapshot = now;
        slice.copyNotes(notes);
        widensSpreads = spreadsConflict(now);
        search.run(now, widensSpreads);
        write(now.quotes);
        return true;
    }

    private Snapshot read(SliceBuffer notes) {
        standingNotes.forEach(note -> notes.note(Status.PARTIAL).append(note));
        AnnualForwards forwards = new AnnualForwards(curves, layout.reach(), shift);
        List<Reading> quotes = new ArrayList<>();
        for (Reading quote : instruments.stream()
                .flatMap(instrument -> instrument.read(notes).stream())
                .toList()) {
            if (forwards.map(quote.basket(), 1).reaches(quote.vol())) {
                quotes.add(quote);
            } else {
                notes.note(Status.PARTIAL)
                        .append(quote.key() + " is left out: a lognormal model needs a larger "
                                + CovarianceSettings.SHIFT.name() + " to reach its price.");
            }
        }
        if (quotes.isEmpty()) {
            throw new CalibrationException("No quote can be used. " + notes.noteAt(notes.noteCount() - 1));
        }
        return new Snapshot(layout, forwards, quotes);
    }

    /** Whether the bids and asks alone admit no matrix. */
    private boolean spreadsConflict(Snapshot all) {
        List<Reading> twoSided = all.quotes.stream().filter(Reading::isTwoSided).toList();
        if (twoSided.isEmpty()) {
            return false;
        }
        spreadSearch.run(new Snapshot(layout, all.forwards, twoSided), true);
        if (spreadSearch.width() > 0) {
            slice.note(Status.PARTIAL)
                    .append("No covariance matrix is within the bids and asks of " + spreadSearch.bindingKeys()
                            + ", so the band widens every bid and ask too.");
        }
        return spreadSearch.width() > 0;
    }

    private void write(List<Reading> quotes) {
        narrowest.set(search.width());
        slice.resize(quotes.size());
        for (int k = 0; k < quotes.size(); k++) {
            names.set(k, quotes.get(k).basket().toString());
            keys.set(k, quotes.get(k).key());
            binds.set(k, search.binds(k));
            weights.set(k, search.weight(k));
            pulls.set(k, search.widthPerVol(k));
        }
        if (search.width() > 0) {
            double median = quotes.stream().mapToDouble(Reading::vol).sorted().toArray()[quotes.size() / 2];
            boolean doubtful = search.width() > DOUBTFUL_SHARE * median;
            StringBuilder note =
                    slice.note(doubtful ? Status.PARTIAL : Status.OK).append("The narrowest band is ");
            Decimals.append(note, 1e4 * search.width(), 2)
                    .append(" bp, and is set by " + search.bindingKeys()
                            + (doubtful ? ": it is so wide that one of them may be wrong." : "."));
        }
    }
}
