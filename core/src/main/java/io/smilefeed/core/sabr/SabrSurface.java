package io.smilefeed.core.sabr;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * SABR parameters at any option time and tenor. The ATM vol, beta, the shift, rho and nu times the root of time are
 * interpolated on a {@link SmileGrid}, and alpha then matches that ATM vol. Immutable.
 */
public final class SabrSurface {
    private final List<Point> points;
    private final SmileGrid grid;

    /**
     * A smile and its place.
     *
     * @param tenor the swap's length in years; the same for every caplet of a surface
     * @param smile the smile, which gives the option time
     */
    public record Point(double tenor, SabrSmile smile) {}

    /** A surface through one or more points that share a formula. */
    public SabrSurface(List<Point> points) {
        if (points.stream().map(point -> point.smile().formula()).distinct().count() != 1) {
            throw new IllegalArgumentException("A SABR surface needs at least one smile, and one formula for all");
        }
        this.points = List.copyOf(points);
        this.grid = new SmileGrid(
                points.stream().mapToDouble(point -> point.smile().time()).toArray(),
                points.stream().mapToDouble(Point::tenor).toArray());
    }

    /** The smile at an option time and tenor, around a forward that is interpolated too. */
    public SabrSmile smile(double time, double tenor) {
        return smile(time, tenor, mean(grid.shares(time, tenor), SabrSmile::forward));
    }

    /**
     * The smile at an option time and tenor, around the caller's forward.
     *
     * @throws IllegalArgumentException if the time is not positive, or no alpha gives the ATM vol there
     */
    public SabrSmile smile(double time, double tenor, double forward) {
        if (!(time > 0 && tenor >= 0)) {
            throw new IllegalArgumentException("There is no smile at option time " + time + " and tenor " + tenor);
        }
        List<SmileGrid.Share> shares = grid.shares(time, tenor);
        SabrSmile first = points.get(shares.get(0).point()).smile();
        if (shares.size() == 1 && first.time() == time && first.forward() == forward) {
            return first;
        }
        double beta = mean(shares, SabrSmile::beta);
        double shift = mean(shares, SabrSmile::shift);
        double rho = mean(shares, SabrSmile::rho);
        double nu = mean(shares, smile -> smile.nu() * Math.sqrt(smile.time())) / Math.sqrt(time);
        double alpha = first.formula().alpha(forward + shift, time, mean(shares, SabrSmile::atmVol), beta, rho, nu);
        if (Double.isNaN(alpha)) {
            throw new IllegalArgumentException("No alpha gives the ATM vol at option time " + time + " and tenor "
                    + tenor + ", with forward " + forward + ", shift " + shift + ", rho " + rho + " and nu " + nu);
        }
        return new SabrSmile(first.formula(), time, forward, alpha, beta, rho, nu, shift);
    }

    /** Summed as differences from the first point, so that a value that all share comes out exactly. */
    private double mean(List<SmileGrid.Share> shares, ToDoubleFunction<SabrSmile> value) {
        double first = value.applyAsDouble(points.get(shares.get(0).point()).smile());
        double mean = first;
        for (SmileGrid.Share share : shares) {
            mean += share.weight()
                    * (value.applyAsDouble(points.get(share.point()).smile()) - first);
        }
        return mean;
    }
}
