package io.smilefeed.calibrators.caplet;

import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.List;

/** Caplet vols from cap and floor quotes: a slice for each index and strike, and its sensitivity to those quotes. */
public final class CapletModel extends Model {
    public static final String NAME = "caplets";

    public static final Setting<List<VolType>> VOL_TYPES = Setting.list(
            "vols.preference",
            "normal, shifted-lognormal, lognormal",
            "The vol type to use, best first, where a surface is quoted in several.",
            text -> Setting.parseChoice(text, VolType.class));

    static final Setting<StripMethod> METHOD = Setting.choice(
            "caplet.method",
            StripMethod.PIECEWISE_CONSTANT,
            "How caplet vols vary between cap terms: piecewise-constant, linear, flat-interpolation or smooth.");

    static final Setting<Double> SMOOTHING = Setting.number(
            "caplet.smoothing",
            100,
            1e-3,
            1e6,
            "The smooth fit's weight on roughness, against misses in half spreads.");

    static final Setting<Double> BAND = Setting.number(
            "caplet.band",
            0,
            0,
            0.5,
            "The smooth fit's half spread for a quote with no bid and ask, as a share of its flat vol.");

    static final Setting<Double> TENOR_CORRELATION = Setting.number(
            "caplet.tenorCorrelation",
            1,
            0,
            1,
            "The correlation of the two 3M forwards in a 6M period, for grids that mix tenors.");

    static final Setting<Double> OUTLIER_RATIO = Setting.number(
            "caplet.outlierRatio",
            4,
            1.1,
            1e6,
            "A flat vol this many times off its neighbours makes its slice partial.");

    static final String SENSITIVITY = "sensitivity/";

    /** The name of an index's surface, as {@code caplet/EUR-EURIBOR-6M}. */
    public static String surface(IndexConvention index) {
        return "caplet/" + index.name();
    }

    public CapletModel() {
        super(NAME, Lane.RATES, Use.ALWAYS, CurveModel.NAME);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(VOL_TYPES, METHOD, SMOOTHING, BAND, TENOR_CORRELATION, OUTLIER_RATIO);
    }

    @Override
    public boolean reads(QuoteKey key) {
        return key instanceof QuoteKey.CapVol || key instanceof QuoteKey.CapPrice || key instanceof QuoteKey.CapShift;
    }

    @Override
    public void plan(Plan plan) {
        for (CapletSurface surface : CapletSurface.all(plan)) {
            surface.declareWaiting(plan, Channel.SURFACES, "");
            surface.declareWaiting(plan, Channel.SENSITIVITIES, SENSITIVITY);
        }
    }
}
