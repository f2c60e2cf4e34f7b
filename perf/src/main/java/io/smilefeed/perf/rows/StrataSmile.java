package io.smilefeed.perf.rows;

import com.opengamma.strata.basics.value.ValueDerivatives;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrFormulaData;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrHaganNormalVolatilityFormula;
import com.opengamma.strata.pricer.impl.volatility.smile.SabrModelFitter;
import com.opengamma.strata.pricer.impl.volatility.smile.VolatilityFunctionProvider;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.sabr.smile.FittedSmile;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.core.Slice;
import io.smilefeed.core.sabr.SabrFormula;
import io.smilefeed.perf.market.BenchMarket;
import java.util.BitSet;
import java.util.SplittableRandom;

/** One swaption smile for us and for Strata: Hagan's normal formula at beta 0 with no shift, and alpha, rho and nu free. */
final class StrataSmile {
    /** A tick moves a quote to within this of its opening value. */
    private static final double STEP = 1e-4;

    private static final double BASIS_POINT = 1e-4;
    private static final double VOL_TOLERANCE = 1e-3 * BASIS_POINT;
    private static final int BETA = 1;
    private static final NormalFormula FORMULA = new NormalFormula();

    final FittedSmile ours;

    private final double time;
    private final DoubleArray offsets;
    private final DoubleArray errors;
    private final BitSet fixed = new BitSet();
    private final double[] opening;
    private final double[] vols;
    private final SplittableRandom random = new SplittableRandom(1);
    private int next;

    private StrataSmile(Slice slice) {
        time = slice.number("time");
        offsets = DoubleArray.of(slice.rows(), slice.column("offset")::number);
        errors = DoubleArray.filled(slice.rows(), BASIS_POINT);
        opening = DoubleArray.of(slice.rows(), slice.column("quoteVol")::number).toArray();
        vols = opening.clone();
        fixed.set(BETA);
        QuotedSmile quoted = new QuotedSmile(SabrFormula.NORMAL, time, vols.length);
        quoted.clear(0);
        for (int k = 0; k < vols.length; k++) {
            quoted.add(k, offsets.get(k), vols[k], Double.NaN);
        }
        quoted.weigh(QuotedSmile.Weights.EQUAL);
        ours = new FittedSmile(quoted, 0);
    }

    /** Every EUR smile that has enough quotes for a fit. */
    static StrataSmile[] all() {
        return BenchMarket.slices(BenchMarket.eur().graph(CurveModel.NAME, SwaptionSabrModel.NAME)).values().stream()
                .filter(slice -> slice.surface().startsWith(SwaptionSabrModel.NAME) && slice.rows() >= 4)
                .map(StrataSmile::new)
                .toArray(StrataSmile[]::new);
    }

    /** Our parameters as they stand, in Strata's order. */
    DoubleArray parameters() {
        return DoubleArray.of(ours.smile.alpha, ours.smile.beta, ours.smile.rho, ours.smile.nu);
    }

    /** Fits from nothing, and says whether that found a minimum. */
    boolean fitCold() {
        ours.forget();
        return ours.fit(0);
    }

    /** Moves the quotes in turn, for both sides. */
    void tick() {
        next = next + 1 == vols.length ? 0 : next + 1;
        vols[next] = opening[next] + STEP * (2 * random.nextDouble() - 1);
        ours.quoted.vols[next] = vols[next];
    }

    /** Strata's fitter takes its vols when it is made, which does no maths. */
    DoubleArray peer(DoubleArray start) {
        return new SabrModelFitter(0, offsets, time, DoubleArray.ofUnsafe(vols), errors, FORMULA)
                .solve(start, fixed)
                .getModelParameters();
    }

    /** Throws unless our last fit and Strata's parameters give the same vols. */
    void check(boolean found, DoubleArray peer) {
        for (int k = 0; k < vols.length; k++) {
            double gap = ours.smile.vol(offsets.get(k))
                    - FORMULA.volatility(0, offsets.get(k), time, SabrFormulaData.of(peer.toArray()));
            if (!found || !(Math.abs(gap) < VOL_TOLERANCE)) {
                throw new IllegalStateException(parameters() + " is " + gap + " from Strata's " + peer);
            }
        }
    }

    /** Strata's normal formula, in the form that its fitter takes. */
    private static final class NormalFormula extends VolatilityFunctionProvider<SabrFormulaData> {
        @Override
        public double volatility(double forward, double strike, double time, SabrFormulaData data) {
            return SabrHaganNormalVolatilityFormula.DEFAULT.volatilityBeta0(
                    forward, strike, time, data.getAlpha(), data.getRho(), data.getNu());
        }

        /** The fitter expects a derivative to beta, which the formula leaves out at beta 0. */
        @Override
        public ValueDerivatives volatilityAdjoint(double forward, double strike, double time, SabrFormulaData data) {
            ValueDerivatives vol = SabrHaganNormalVolatilityFormula.DEFAULT.volatilityBeta0Adjoint(
                    forward, strike, time, data.getAlpha(), data.getRho(), data.getNu());
            DoubleArray by = vol.getDerivatives();
            return ValueDerivatives.of(
                    vol.getValue(), DoubleArray.of(by.get(0), by.get(1), by.get(2), 0, by.get(3), by.get(4)));
        }

        @Override
        public double volatilityAdjoint2(
                double forward, double strike, double time, SabrFormulaData data, double[] first, double[][] second) {
            throw new UnsupportedOperationException("The fitter takes no second derivatives");
        }
    }
}
