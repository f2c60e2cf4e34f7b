package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.config.Setting;
import io.smilefeed.core.curve.CurveInterpolation;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A curve for each of the market's indices that has quotes. */
public final class CurveModel extends Model {
    public static final String NAME = "curves";

    static final String SLICE = "nodes";
    static final Setting<CurveInterpolation> INTERPOLATION = Setting.choice(
            "curve.interpolation", CurveInterpolation.LOG_LINEAR, "Between nodes: log-linear, linear-zero or cubic.");
    static final Setting<Boolean> FUTURES = Setting.flag("curve.futures", false, "Whether term curves use futures.");
    static final Setting<Double> FUTURES_VOL = Setting.number(
            "curve.futuresVol",
            0,
            0,
            0.1,
            "The normal short-rate vol behind the futures' convexity adjustment; 0 for none.");

    /** The surface of an index's curve, which is also the id of its node. */
    public static String surface(IndexConvention index) {
        return "curve/" + index.name();
    }

    public CurveModel() {
        super(NAME, Lane.RATES, Use.ALWAYS);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(INTERPOLATION, FUTURES, FUTURES_VOL);
    }

    @Override
    public boolean reads(QuoteKey key) {
        return key instanceof QuoteKey.Swap
                || key instanceof QuoteKey.Deposit
                || key instanceof QuoteKey.Fra
                || key instanceof QuoteKey.Basis
                || key instanceof QuoteKey.RateFuture;
    }

    @Override
    public void plan(Plan plan) {
        plan.market().indices().stream()
                .sorted(Comparator.comparing(index -> !index.isOvernight()))
                .forEach(index -> declare(plan, CurveQuotes.of(plan, index)));
    }

    private static void declare(Plan plan, CurveQuotes source) {
        List<Input> inputs = new ArrayList<>(source.all());
        if (inputs.isEmpty()) {
            return;
        }
        String surface = surface(source.index());
        Optional<Curve> discount = Curves.discount(plan);
        if (source.index().isOvernight()) {
            plan.node(surface, inputs, () -> new Curve(plan, source, null));
        } else if (discount.isPresent()) {
            inputs.add(discount.get());
            plan.node(surface, inputs, () -> new Curve(plan, source, discount.get()));
        } else {
            plan.waiting(Channel.SURFACES, surface, SLICE, inputs, Curves.waitingForDiscountNote(plan.market()));
        }
    }
}
