package io.smilefeed.calibrators.fit;

import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.curve.Curves;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.config.SwaptionConvention;
import io.smilefeed.core.Status;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An optional model on the slow lane that is calibrated to each family's ATM swaptions. */
public abstract class AtmMatrixModel extends Model {
    /** The slice that every such model has, and that says what it waits for. */
    public static final String FIT = "fit";

    protected AtmMatrixModel(String name, String... alsoUses) {
        super(
                name,
                Lane.SLOW,
                Use.OPTIONAL,
                Stream.concat(Stream.of(CurveModel.NAME, SwaptionSabrModel.NAME), Stream.of(alsoUses))
                        .toArray(String[]::new));
    }

    @Override
    public final void plan(Plan plan) {
        for (SwaptionConvention family : plan.market().swaptions()) {
            String surface = name() + "/" + family.name();
            List<AtmSwaption> swaptions = AtmSwaption.declare(plan, family);
            if (!swaptions.isEmpty()) {
                plan(plan, surface, swaptions);
            } else if (isQuoted(plan, family)) {
                waiting(
                        plan,
                        surface,
                        Curves.of(plan, family.index()).isEmpty()
                                ? Curves.waitingNote(family.index())
                                : "Waiting for ATM swaption quotes on " + family.name() + ".");
            }
        }
    }

    /** Declares the nodes of one surface. There is at least one swaption, and they come by expiry and then tenor. */
    protected abstract void plan(Plan plan, String surface, List<AtmSwaption> swaptions);

    protected static void waiting(Plan plan, String surface, String note) {
        plan.waiting(Channel.SURFACES, surface, FIT, List.of(), note);
    }

    /** What a fit to these swaptions reads: their curves, themselves, and their quotes, which hold the bids and asks. */
    protected static List<Input> inputs(List<AtmSwaption> swaptions) {
        Set<Input> inputs = new LinkedHashSet<>();
        swaptions.forEach(swaption -> inputs.addAll(swaption.curves().nodes()));
        inputs.addAll(swaptions);
        swaptions.forEach(swaption -> inputs.add(swaption.quote()));
        return List.copyOf(inputs);
    }

    /** The positions of the swaptions that have a normal vol. Each of the others gets a note. */
    public static int[] usable(List<AtmSwaption> swaptions, SliceBuffer slice) {
        swaptions.stream()
                .filter(swaption -> !swaption.isUsable())
                .forEach(
                        swaption -> slice.note(Status.PARTIAL)
                                .append(swaption.quote().name())
                                .append(
                                        " is left out: it has no equal as a normal vol. A lognormal vol at a negative forward needs a shift."));
        return IntStream.range(0, swaptions.size())
                .filter(k -> swaptions.get(k).isUsable())
                .toArray();
    }

    private static boolean isQuoted(Plan plan, SwaptionConvention family) {
        return plan.quotes(QuoteKey.SwaptionVol.class).stream()
                .anyMatch(quote -> plan.market().swaption(quote.key().index()).equals(Optional.of(family)));
    }
}
