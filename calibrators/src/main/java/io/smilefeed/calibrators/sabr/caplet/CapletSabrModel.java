package io.smilefeed.calibrators.sabr.caplet;

import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.caplet.CapletStrip;
import io.smilefeed.calibrators.caplet.CapletSurface;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.smile.QuotedSmile;
import io.smilefeed.calibrators.sabr.smile.SabrSettings;
import io.smilefeed.calibrators.sabr.smile.Shift;
import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A SABR smile for each caplet, through its stripped vols. */
public final class CapletSabrModel extends Model {
    public static final String NAME = "caplet-sabr";

    public CapletSabrModel() {
        super(NAME, Lane.RATES, Use.ALWAYS, CurveModel.NAME, CapletModel.NAME);
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(SabrSettings.ALL.stream(), Stream.of(CapChoice.LIQUID))
                .toList();
    }

    @Override
    public void plan(Plan plan) {
        for (CapletSurface surface : CapletSurface.all(plan)) {
            String name = NAME + "/" + surface.index().name();
            Optional<String> waiting = surface.waitingNote();
            if (waiting.isPresent()) {
                for (Term term : surface.terms()) {
                    plan.waiting(Channel.SURFACES, name, term.toString(), List.of(), waiting.get());
                    plan.waiting(
                            Channel.SENSITIVITIES, "sensitivity/" + name, term.toString(), List.of(), waiting.get());
                }
            } else if (!surface.strips().isEmpty()) {
                CapletSmiles smiles = declareSmiles(plan, surface);
                IntStream.range(0, smiles.revisions.length)
                        .forEach(term -> plan.node(
                                name + "/" + smiles.columns.terms.get(term),
                                List.of(smiles),
                                () -> new CapletTerm(name, smiles, term)));
            }
        }
    }

    private static CapletSmiles declareSmiles(Plan plan, CapletSurface surface) {
        SabrSettings settings = SabrSettings.of(plan.settings());
        Shift shift = Shift.of(surface.volType(), settings, surface.shift().orElse(null));
        Set<Input> inputs = new LinkedHashSet<>(List.of(surface.schedule()));
        for (CapletStrip strip : surface.strips()) {
            inputs.add(strip.node());
            if (settings.weights() == QuotedSmile.Weights.BID_ASK) {
                inputs.addAll(strip.quotes());
            }
        }
        if (shift.quote() != null) {
            inputs.add(shift.quote());
        }
        return plan.node(
                "the " + surface.index().name() + " caplet smiles",
                List.copyOf(inputs),
                surface.terms().toString(),
                () -> new CapletSmiles(surface, settings, shift, plan.settings().get(CapChoice.LIQUID)));
    }
}
