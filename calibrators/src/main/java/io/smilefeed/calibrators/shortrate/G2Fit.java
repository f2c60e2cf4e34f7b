package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.LeastSquares;
import io.smilefeed.calibrators.fit.MinimumTracker;
import io.smilefeed.calibrators.fit.Misfit;
import io.smilefeed.calibrators.fit.SensitivityTable;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.core.Status;
import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** G2++ fitted to ATM swaptions by least squares in normal vol, with equal weights. */
final class G2Fit extends Node {
    /** Fast and slow mean reversions, with factors that offset each other, which makes a hump, and that do not. */
    private static final double[][] STARTS = {
        {0.1, 0.01, 0.02, 0.01, -0.7},
        {0.5, 0.01, 0.03, 0.01, -0.7},
        {2, 0.01, 0.03, 0.01, -0.7},
        {0.2, 0.005, 0.01, 0.005, 0.3},
        {2, 0.005, 0.03, 0.005, 0.3}
    };

    private static final int SCOUTING_TRIALS = 30;
    private static final int WARM_TRIALS = 8;
    private static final int MAX_LINEAR_TRIALS = 500;
    private static final int MAX_EXACT_TRIALS = 60;

    private final List<AtmSwaption> swaptions;
    private final List<GaussianSwaption> pricers;
    private final List<? extends Node> curves;
    private final List<String> standingNotes;
    private final double tolerance;
    private final MinimumTracker tracker = new MinimumTracker();
    private final SliceBuffer slice;
    private final List<ColumnBuffer> values;
    private final ErrorTable errors;
    private final SensitivityTable sensitivity;
    private int[] usable = {};

    G2Fit(String surface, LocalDate asOf, List<AtmSwaption> swaptions, List<String> standingNotes, double tolerance) {
        this.swaptions = swaptions;
        this.standingNotes = standingNotes;
        this.tolerance = tolerance;
        pricers = swaptions.stream()
                .map(swaption -> GaussianSwaption.of(asOf, swaption))
                .toList();
        curves = swaptions.stream()
                .flatMap(swaption -> swaption.curves().nodes().stream())
                .distinct()
                .toList();
        slice = surfaceSlice(surface, AtmMatrixModel.FIT);
        values = G2Parameters.NAMES.stream().map(slice::addNumber).toList();
        errors = new ErrorTable(slice);
        sensitivity = new SensitivityTable(
                name -> sensitivitySlice("sensitivity/" + surface, name),
                AtmMatrixModel.FIT,
                swaptions.stream().map(swaption -> swaption.quote().name()).toList(),
                G2Parameters.NAMES);
    }

    @Override
    protected boolean needs(Node input) {
        return !(input instanceof AtmSwaption);
    }

    @Override
    protected boolean calibrate() {
        slice.clearNotes();
        standingNotes.forEach(note -> slice.note(Status.PARTIAL).append(note));
        usable = AtmMatrixModel.usable(swaptions, slice);
        if (usable.length < values.size()) {
            throw new CalibrationException("Waiting for more ATM swaption quotes: G2++ has 5 parameters, and "
                    + usable.length + " quotes can be used." + (slice.noteCount() > 0 ? " " + slice.noteAt(0) : ""));
        }
        if (curves.stream().anyMatch(this::moved)) {
            pricers.forEach(GaussianSwaption::refresh);
        }
        double[] vols = Arrays.stream(usable)
                .mapToDouble(k -> swaptions.get(k).normalVol())
                .toArray();
        write(tracker.fit(vols, isCold(), this::search, this::descend));
        return true;
    }

    private LeastSquares search() {
        return descendFromAfar(
                MinimumTracker.best(Arrays.stream(STARTS).map(start -> linearFit(start, SCOUTING_TRIALS)))
                        .point());
    }

    /** After a tick, a few of Newton's steps are nearly always enough. */
    private LeastSquares descend(double[] last) {
        LeastSquares fit = exactFit(last, WARM_TRIALS);
        return fit.isConverged() ? fit : descendFromAfar(fit.point());
    }

    /** The long way down a valley is taken with the linear approximation, and the last steps by Newton on exact prices. */
    private LeastSquares descendFromAfar(double[] start) {
        return exactFit(linearFit(start, MAX_LINEAR_TRIALS).point(), MAX_EXACT_TRIALS);
    }

    private LeastSquares exactFit(double[] start, int trials) {
        return new LeastSquares(G2Parameters.UNKNOWNS, point -> misfit(point, 2, GaussianSwaption::normalVol), start)
                .descend(trials);
    }

    private LeastSquares linearFit(double[] start, int trials) {
        return new LeastSquares(G2Parameters.UNKNOWNS, point -> misfit(point, 1, GaussianSwaption::linearVol), start)
                .descend(trials);
    }

    private Misfit misfit(
            double[] point, int order, BiFunction<GaussianSwaption, G2Parameters, DerivativeStructure> vol) {
        G2Parameters model = G2Parameters.at(point, order);
        Misfit misfit = new Misfit(point.length);
        for (int k : usable) {
            misfit.add(
                    vol.apply(pricers.get(k), model).subtract(swaptions.get(k).normalVol()));
        }
        return misfit;
    }

    private void write(LeastSquares fit) {
        double[] named = G2Parameters.named(fit.point());
        for (int i = 0; i < named.length; i++) {
            values.get(i).set(named[i]);
        }
        errors.clear();
        G2Parameters model = G2Parameters.at(fit.point(), 1);
        List<Optional<double[]>> responses = new ArrayList<>();
        AtmSwaption worst = swaptions.get(usable[0]);
        double worstError = 0;
        for (int k : usable) {
            AtmSwaption swaption = swaptions.get(k);
            DerivativeStructure vol = pricers.get(k).normalVol(model);
            errors.add(swaption.name(), swaption.normalVol(), vol.getValue());
            // A quote that rises by 1 lowers the cost's gradient by its model vol's slopes.
            responses.add(fit.response(Misfit.slopes(vol)).map(G2Parameters::named));
            if (Math.abs(vol.getValue() - swaption.normalVol()) > worstError) {
                worst = swaption;
                worstError = Math.abs(vol.getValue() - swaption.normalVol());
            }
        }
        if (worstError > tolerance) {
            StringBuilder note = slice.note(Status.PARTIAL).append(worst.quote().name() + " is missed by ");
            Decimals.append(note, 1e4 * worstError, 1)
                    .append(" bp, which is beyond g2.tolerance, and it pulls the fit.");
        }
        tracker.explain(slice, G2Parameters.UNKNOWNS);
        if (responses.stream().anyMatch(Optional::isEmpty)) {
            slice.note().append("The quotes do not determine every parameter, so there are no sensitivities.");
        } else if (!fit.isConverged()) {
            slice.note().append("The fit stopped short of its minimum, so its sensitivities are approximate.");
        }
        sensitivity.reset(slice);
        double[] unknown = Arrays.stream(named).map(parameter -> Double.NaN).toArray();
        for (int row = 0; row < usable.length; row++) {
            AtmSwaption swaption = swaptions.get(usable[row]);
            sensitivity.add(
                    swaption.quote().name(),
                    swaption.normalVolPerQuote(),
                    responses.get(row).orElse(unknown));
        }
    }
}
