package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.LeastSquares;
import io.smilefeed.calibrators.fit.MinimumTracker;
import io.smilefeed.calibrators.fit.Misfit;
import io.smilefeed.calibrators.fit.Parameter;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * Hull-White, exact on a co-terminal strip. A fitted mean reversion is the one that, with the strip exact, best fits the
 * other swaptions that end by the same maturity.
 */
final class HullWhiteFit extends Node {
    static final Parameter MEAN_REVERSION = new Parameter("meanReversion", -0.2, 1);

    private static final double[] STARTS = {0, 0.15};
    private static final int MAX_TRIALS = 50;

    private final List<Coterminal> strip;
    private final List<AtmSwaption> others;
    private final List<AtmSwaption> quoted;
    private final List<GaussianSwaption> stripPricers;
    private final List<GaussianSwaption> otherPricers;
    private final OptionalDouble givenReversion;
    private final MinimumTracker tracker = new MinimumTracker();
    private final HullWhiteSlices slices;

    /** {@code quoted} is every swaption that it reads: those behind the strip, and the others. */
    HullWhiteFit(
            String surface,
            LocalDate asOf,
            List<Coterminal> strip,
            List<AtmSwaption> others,
            List<AtmSwaption> quoted,
            OptionalDouble givenReversion) {
        this.strip = strip;
        this.others = others;
        this.quoted = quoted;
        this.givenReversion = givenReversion;
        stripPricers = strip.stream().map(swaption -> swaption.pricer(asOf)).toList();
        otherPricers = others.stream()
                .map(swaption -> GaussianSwaption.of(asOf, swaption))
                .toList();
        slices = new HullWhiteSlices(
                name -> surfaceSlice(surface, name),
                name -> sensitivitySlice("sensitivity/" + surface, name),
                strip,
                quoted);
    }

    @Override
    protected boolean needs(Node input) {
        return !(input instanceof AtmSwaption);
    }

    @Override
    protected boolean calibrate() {
        slices.fit.clearNotes();
        int[] usable = AtmMatrixModel.usable(quoted, slices.fit);
        stripPricers.forEach(GaussianSwaption::refresh);
        otherPricers.forEach(GaussianSwaption::refresh);
        double[] vols = Arrays.stream(usable)
                .mapToDouble(k -> quoted.get(k).normalVol())
                .toArray();
        double reversion = givenReversion.orElseGet(() -> fitReversion(vols));
        boolean free = givenReversion.isEmpty() && !MEAN_REVERSION.isAtLimit(reversion);

        // Variable 0 is the mean reversion, and the rest are the strip's vols.
        DSFactory factory = new DSFactory(1 + strip.size(), free ? 2 : 1);
        VolatilityStrip model = stripAt(factory, reversion);
        if (model.matched().isEmpty()) {
            throw new CalibrationException("No volatility reprices any swaption of the strip, of which "
                    + strip.get(0).describe() + " is the first."
                    + (slices.fit.noteCount() > 0 ? " " + slices.fit.noteAt(0) : ""));
        }
        slices.start(reversion, model);
        Misfit misfit = new Misfit(1 + strip.size());
        Map<AtmSwaption, Double> pulls = new LinkedHashMap<>();
        for (int k = 0; k < strip.size(); k++) {
            if (strip.get(k).isUsable()) {
                slices.addCoterminal(
                        strip.get(k),
                        model.normalVol(stripPricers.get(k)).getValue(),
                        model.matched().contains(k));
            }
        }
        for (int k = 0; k < others.size(); k++) {
            if (others.get(k).isUsable()) {
                DerivativeStructure vol = model.normalVol(otherPricers.get(k));
                slices.addOther(others.get(k), vol.getValue(), givenReversion.isEmpty());
                misfit.add(vol.subtract(others.get(k).normalVol()));
                pulls.put(others.get(k), Misfit.slopes(vol)[0]);
            }
        }
        if (givenReversion.isEmpty()) {
            tracker.explain(slices.fit, List.of(MEAN_REVERSION));
        }
        slices.finish();
        // At the minimum ∂cost/∂a = 0, so a moves by −(∂²cost/∂a∂vol) / (∂²cost/∂a²) for each vol.
        double stiffness = free ? misfit.hessian(0, 0) : Double.POSITIVE_INFINITY;
        pulls.forEach((swaption, pull) -> slices.addSensitivity(swaption, 1, pull / stiffness, -1));
        for (int k : model.matched()) {
            for (AtmSwaption source : strip.get(k).sources()) {
                slices.addSensitivity(source, strip.get(k).share(source), -misfit.hessian(0, 1 + k) / stiffness, k);
            }
        }
        return true;
    }

    private double fitReversion(double[] vols) {
        if (others.stream().noneMatch(Node::isUsable)) {
            throw new CalibrationException(
                    "Waiting for ATM swaption quotes that end before the strip does, to fit the mean reversion to.");
        }
        return tracker.fit(
                        vols,
                        isCold(),
                        () -> MinimumTracker.best(
                                Arrays.stream(STARTS).mapToObj(start -> descend(new double[] {start}))),
                        this::descend)
                .point()[0];
    }

    private LeastSquares descend(double[] start) {
        return new LeastSquares(List.of(MEAN_REVERSION), this::misfit, start).descend(MAX_TRIALS);
    }

    private Misfit misfit(double[] point) {
        VolatilityStrip model = stripAt(new DSFactory(1, 2), point[0]);
        Misfit misfit = new Misfit(1);
        for (int k = 0; k < others.size(); k++) {
            if (others.get(k).isUsable()) {
                misfit.add(model.normalVol(otherPricers.get(k))
                        .subtract(others.get(k).normalVol()));
            }
        }
        return misfit;
    }

    /** The strip's vols are variables too if the factory has room for them. */
    private VolatilityStrip stripAt(DSFactory factory, double reversion) {
        List<DerivativeStructure> vols = new ArrayList<>();
        for (Coterminal swaption : strip) {
            double vol = swaption.isUsable() ? swaption.normalVol() : Double.NaN;
            vols.add(
                    factory.getCompiler().getFreeParameters() > 1
                            ? factory.variable(1 + vols.size(), vol)
                            : factory.constant(vol));
        }
        return new VolatilityStrip(factory.variable(0, reversion), stripPricers, vols);
    }
}
