package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.SensitivityTable;
import io.smilefeed.calibrators.graph.CalibrationException;
import io.smilefeed.calibrators.graph.Node;
import io.smilefeed.calibrators.sdp.InteriorPoint;
import io.smilefeed.calibrators.sdp.Programme;
import io.smilefeed.calibrators.sdp.Solution;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The covariance matrix that is best within the band, with its factors and its sensitivity to each quote. */
public final class CovarianceFit extends Node {
    /** Where on the central path the fit stops. It leaves a duality gap of this much per eigenvalue and limit. */
    private static final double CENTRE = 1e-9;

    /** Forwards this much more volatile than any quote can only fit by cancelling each other. */
    private static final double WILD_RATIO = 3;

    private final QuoteBand quotes;
    private final List<Basket> baskets;
    private final CovarianceSettings.Objective objective;
    private final DMatrixRMaj target;
    private final InteriorPoint solver = InteriorPoint.toCentre(CENTRE);
    private final FitTable table;
    private final List<BlockSlices> blocks;
    private final SensitivityTable sensitivity;
    private List<DMatrixRMaj> previous = List.of();

    CovarianceFit(String surface, Settings settings, QuoteBand quotes) {
        this.quotes = quotes;
        baskets = quotes.instruments.stream().map(Instrument::basket).toList();
        objective = settings.get(CovarianceSettings.OBJECTIVE);
        target = settings.get(CovarianceSettings.TARGET);
        Function<String, SliceBuffer> sensitivities = name -> sensitivitySlice("sensitivity/" + surface, name);
        table = new FitTable(surfaceSlice(surface, AtmMatrixModel.FIT), quotes, Setting.label(objective));
        sensitivity = new SensitivityTable(
                sensitivities,
                AtmMatrixModel.FIT,
                quotes.keys(),
                Stream.concat(Stream.of("band"), baskets.stream().map(Basket::toString))
                        .toList());
        blocks = quotes.layout.blocks().stream()
                .map(block -> new BlockSlices(name -> surfaceSlice(surface, name), sensitivities, block, quotes))
                .toList();
    }

    /** The programme of the quotes as they stand, for other solvers to check and to race. */
    public Programme programme() {
        return pose(quotes.snapshot()).programme;
    }

    @Override
    protected boolean calibrate() {
        if (!moved(quotes)) {
            return false;
        }
        Snapshot snapshot = quotes.snapshot();
        BandProgramme posed = pose(snapshot);
        Solution solution = solver.solve(posed.programme);
        if (!solution.isSolved()) {
            throw quotes.tooThin();
        }
        previous = Arrays.stream(solution.blocks()).map(DMatrixRMaj::copy).toList();
        previous.forEach(matrix -> CommonOps_DDRM.scale(snapshot.unit * snapshot.unit, matrix));
        quotes.explain(table.slice);
        noteWildForwards(snapshot);
        int rank = 0;
        for (int block = 0; block < blocks.size(); block++) {
            rank = Math.max(rank, blocks.get(block).write(previous.get(block), table.slice));
        }
        double[] vols = IntStream.range(0, snapshot.quotes.size())
                .mapToDouble(k ->
                        snapshot.maps.get(k).normalVol(snapshot.forms.get(k).of(solution.blocks())))
                .toArray();
        table.write(vols, previous, solution.dualityGap(), rank);
        writeSensitivities(snapshot, posed, vols);
        return true;
    }

    private BandProgramme pose(Snapshot snapshot) {
        BandProgramme posed = new BandProgramme(snapshot, quotes.band());
        Layout layout = snapshot.layout;
        List<DMatrixRMaj> targets = target.numRows > 0 ? Collections.nCopies(blocks.size(), target) : previous;
        if (objective == CovarianceSettings.Objective.TRACE) {
            Objectives.trace(posed.programme, layout);
        } else if (objective == CovarianceSettings.Objective.SMOOTH || targets.isEmpty()) {
            Objectives.smooth(posed.programme, layout);
        } else if (targets.get(0).numRows < layout.reach() - 1) {
            throw new CalibrationException(CovarianceSettings.TARGET.name() + " has " + target.numRows
                    + " rows, and the instruments need " + (layout.reach() - 1) + ".");
        } else {
            Objectives.nearest(posed.programme, layout, targets, snapshot.unit);
        }
        return posed;
    }

    private void noteWildForwards(Snapshot snapshot) {
        double highestQuote = IntStream.range(0, snapshot.quotes.size())
                .mapToDouble(k ->
                        snapshot.maps.get(k).modelVol(snapshot.quotes.get(k).vol()))
                .max()
                .orElseThrow();
        double ratio = Math.sqrt(previous.stream()
                        .mapToDouble(CommonOps_DDRM::elementMax)
                        .max()
                        .orElseThrow())
                / highestQuote;
        if (ratio > WILD_RATIO) {
            Decimals.append(table.slice.note().append("A forward's vol is "), ratio, 1)
                    .append(" times the highest quote, to keep within the band; a wider "
                            + CovarianceSettings.BAND.name() + " gives a tamer matrix.");
        }
    }

    /** A quote moves its own limits, and through the narrowest band it moves everyone's. */
    private void writeSensitivities(Snapshot snapshot, BandProgramme posed, double[] vols) {
        sensitivity.reset(table.slice);
        double[] rates = new double[posed.programme.rowCount()];
        for (int k = 0; k < vols.length; k++) {
            Reading quote = snapshot.quotes.get(k);
            for (BandProgramme.Limit limit : posed.limits) {
                rates[limit.row()] =
                        (limit.quote() == k ? limit.perVol() : 0) + limit.perWidth() * quotes.widthPerVol(k);
            }
            DMatrixRMaj[] change = solver.derivative(rates);
            double[] perVol = new double[1 + baskets.size()];
            perVol[0] = quotes.widthPerVol(k);
            for (int j = 0; j < vols.length; j++) {
                perVol[1 + baskets.indexOf(snapshot.quotes.get(j).basket())] =
                        snapshot.forms.get(j).of(change) / snapshot.maps.get(j).slope(vols[j]);
            }
            quote.volPerQuote().forEach((key, slope) -> sensitivity.add(key, slope, perVol));
            for (int block = 0; block < change.length; block++) {
                blocks.get(block).addSensitivity(quote, change[block], snapshot.unit * snapshot.unit);
            }
        }
    }
}
