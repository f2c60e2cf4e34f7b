package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The covariance of annual forward rates that prices the ATM options, and the vol bounds that those options imply. */
public final class CovarianceView extends ModelView {
    private static final String MATRIX = "matrix";

    private final Slice summary = part("fit");

    /**
     * The lowest and highest normal vol of an option that the quotes allow.
     *
     * @param lower the lowest
     * @param upper the highest, which is infinite where the quotes set no limit
     */
    public record Bounds(double lower, double upper) {}

    CovarianceView(List<SliceMessage> messages) {
        super(messages);
    }

    /** The least distance from the quotes within which a matrix puts every vol, unless a setting gives the band. */
    public double band() {
        return summary.number("band");
    }

    /** The certificate of the fit: how far its objective can be from the best. */
    public double dualityGap() {
        return summary.number("dualityGap");
    }

    /** The number of factors. */
    public int rank() {
        return (int) summary.number("rank");
    }

    /** {@code normal}, or {@code shifted-lognormal} for a matrix that is the covariance of log(forward + shift). */
    public String dynamics() {
        return summary.text("dynamics");
    }

    /** What lognormal dynamics add to each forward. */
    public double shift() {
        return summary.number("shift");
    }

    /** The labels of the rows and columns of {@link #matrix} at a time. */
    public List<Integer> forwards(double time) {
        return Arrays.stream(period(time).column("forward").numbers())
                .mapToObj(label -> (int) label)
                .toList();
    }

    /** A copy of the covariance per year that holds at a time. A stationary model has the same one at every time. */
    public double[][] matrix(double time) {
        Slice matrix = period(time);
        return forwards(time).stream()
                .map(label -> matrix.column(label.toString()).numbers())
                .toArray(double[][]::new);
    }

    /** The eigenvalues of {@link #matrix} at a time, largest first. */
    public List<Double> eigenvalues(double time) {
        return Arrays.stream(factors(time).column("eigenvalue").numbers())
                .boxed()
                .toList();
    }

    /**
     * The vol that a factor gives each of the {@link #forwards}: its eigenvector times the root of its eigenvalue.
     * Factors are counted from 0, as the {@link #eigenvalues} are.
     */
    public List<Double> loadings(double time, int factor) {
        Slice factors = factors(time);
        return forwards(time).stream()
                .map(label -> factors.column(label.toString()).number(factor))
                .toList();
    }

    /** The bounds of an option such as {@code 3Yx3Y}, if the setting {@code covariance.bounds} names it. */
    public Optional<Bounds> bounds(String instrument) {
        return slices().stream()
                .filter(slice -> slice.name().equals("bounds")
                        && slice.column("instrument").texts().contains(instrument))
                .findFirst()
                .map(slice -> {
                    int row = slice.column("instrument").texts().indexOf(instrument);
                    double upper = slice.column("upperVol").number(row);
                    return new Bounds(
                            slice.column("lowerVol").number(row),
                            Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper);
                });
    }

    private Slice factors(double time) {
        return part(period(time).name().replace(MATRIX, "factors"));
    }

    private Slice period(double time) {
        notPast(time);
        return slices().stream()
                .filter(slice -> slice.name().equals(MATRIX)
                        || (slice.name().startsWith(MATRIX + "-")
                                && slice.number("start") <= time
                                && time < slice.number("end")))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(surface() + " has no matrix at time " + time));
    }
}
