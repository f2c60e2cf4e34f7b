package io.smilefeed.calibrators.sabr.swaption;

import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Shift;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.config.Setting;
import io.smilefeed.config.SmileQuotes;
import io.smilefeed.config.SwaptionConvention;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.sabr.SmileGrid;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A SABR smile for each quoted expiry and tenor of each family of swaptions. */
public final class SwaptionSabrModel extends Model {
    public static final String NAME = "swaption-sabr";

    public SwaptionSabrModel() {
        super(NAME, Lane.RATES, Use.ALWAYS, CurveModel.NAME);
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(SabrSettings.ALL.stream(), Stream.of(SmileQuotes.AS_SPREADS, CapletModel.VOL_TYPES))
                .toList();
    }

    @Override
    public boolean reads(QuoteKey key) {
        return key instanceof QuoteKey.SwaptionVol || key instanceof QuoteKey.SwaptionShift;
    }

    @Override
    public void plan(Plan plan) {
        SabrSettings settings = SabrSettings.of(plan.settings());
        for (SwaptionConvention family : plan.market().swaptions()) {
            List<SwaptionFit> fits = new ArrayList<>();
            for (SwaptionQuotes quotes : SwaptionQuotes.of(plan, family)) {
                declareFit(plan, family, quotes, settings).ifPresent(fits::add);
            }
            List<SwaptionFit> lenders = fits.stream()
                    .filter(fit -> fit.vols.length >= QuotedSmile.LEAST_TO_FIT)
                    .toList();
            SmileGrid grid = grid(lenders);
            for (SwaptionFit fit : fits) {
                declareSmile(plan, family, fit, neighbours(fit, lenders, grid), settings);
            }
        }
    }

    private static Optional<SwaptionFit> declareFit(
            Plan plan, SwaptionConvention family, SwaptionQuotes quotes, SabrSettings settings) {
        boolean spreads = plan.settings().get(SmileQuotes.AS_SPREADS);
        Shift shift = Shift.of(quotes.type(), settings, quotes.shift());
        List<Input> inputs = volQuotes(quotes);
        if (shift.quote() != null) {
            inputs.add(shift.quote());
        }
        Optional<String> obstacle = SwaptionForward.obstacle(plan, family, quotes);
        if (obstacle.isEmpty() && spreads && quotes.atm(true) < 0) {
            obstacle = Optional.of(
                    "Waiting for the ATM quote that " + quotes.vols().get(0).name() + " is a spread over.");
        }
        if (obstacle.isPresent()) {
            plan.waiting(Channel.SURFACES, surface(family), quotes.name(), inputs, obstacle.get());
            plan.waiting(
                    Channel.SENSITIVITIES, "sensitivity/" + surface(family), quotes.name(), inputs, obstacle.get());
            return Optional.empty();
        }
        SwaptionForward underlying = SwaptionForward.declare(plan, family, quotes);
        if (!settings.isTranslationInvariant(quotes.type())) {
            inputs.add(underlying);
        }
        return Optional.of(plan.node(
                "the " + family.name() + " " + quotes.name() + " fit",
                inputs,
                List.of(quotes.notes(), underlying),
                () -> new SwaptionFit(quotes, underlying, shift, settings, spreads)));
    }

    private static void declareSmile(
            Plan plan,
            SwaptionConvention family,
            SwaptionFit fit,
            List<SwaptionSmile.Neighbour> neighbours,
            SabrSettings settings) {
        List<Input> inputs = new ArrayList<>(List.of(fit, fit.underlying));
        neighbours.forEach(neighbour -> inputs.add(neighbour.fit()));
        IndexConvention wanted = family.indexFor(fit.quotes.tenor());
        String used = fit.underlying.curves.index().name();
        String standIn = wanted.name().equals(used)
                ? ""
                : "The swap under "
                        + fit.quotes
                                .vols()
                                .get(Math.max(0, fit.quotes.atm(false)))
                                .name() + " floats on " + used + ", as there is no " + wanted.name() + " curve.";
        plan.node(
                surface(family) + "/" + fit.quotes.name(),
                inputs,
                neighbours,
                () -> new SwaptionSmile(surface(family), fit, neighbours, settings, standIn));
    }

    private static List<Input> volQuotes(SwaptionQuotes quotes) {
        List<Input> inputs = new ArrayList<>(quotes.vols());
        inputs.addAll(quotes.repeats());
        return inputs;
    }

    private static SmileGrid grid(List<SwaptionFit> fits) {
        return new SmileGrid(
                fits.stream().mapToDouble(fit -> fit.underlying.time).toArray(),
                fits.stream().mapToDouble(fit -> fit.quotes.tenor().years()).toArray());
    }

    /** A point that has enough keys for a fit needs neighbours only if quotes may be left out until too few remain. */
    private static List<SwaptionSmile.Neighbour> neighbours(
            SwaptionFit fit, List<SwaptionFit> lenders, SmileGrid grid) {
        double time = fit.underlying.time;
        double tenor = fit.quotes.tenor().years();
        List<SmileGrid.Share> shares = List.of();
        if (fit.vols.length < QuotedSmile.LEAST_TO_FIT) {
            shares = grid.shares(time, tenor);
        } else if (fit.base >= 0 || !(fit.invariant || fit.shift.isAutomatic())) {
            shares = grid.sharesAround(time, tenor);
        }
        return shares.stream()
                .map(share -> new SwaptionSmile.Neighbour(lenders.get(share.point()), share.weight()))
                .toList();
    }

    private static String surface(SwaptionConvention family) {
        return NAME + "/" + family.name();
    }
}
