package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.AtmSwaption;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The covariance of annual forward rates, calibrated to ATM swaptions by semidefinite programming (d'Aspremont, 2002). */
public final class CovarianceModel extends AtmMatrixModel {
    @Override
    public String name() {
        return "covariance";
    }

    @Override
    public List<Setting<?>> settings() {
        return CovarianceSettings.ALL;
    }

    @Override
    protected void plan(Plan plan, String surface, List<AtmSwaption> swaptions) {
        Settings settings = plan.settings();
        int horizon = settings.get(CovarianceSettings.HORIZON);
        List<String> notes = new ArrayList<>();
        List<Instrument> instruments = choose(swaptions, settings.get(CovarianceSettings.INSTRUMENTS), horizon, notes);
        if (instruments.isEmpty()) {
            waiting(
                    plan,
                    surface,
                    "Waiting for ATM quotes of " + CovarianceSettings.INSTRUMENTS.name()
                            + ", in whole years that end within " + horizon + "Y.");
            return;
        }
        List<Basket> bounded =
                settings.get(CovarianceSettings.BOUNDS).stream().distinct().toList();
        List<Basket> targets =
                bounded.stream().filter(basket -> basket.end() <= horizon).toList();
        Layout layout = Layout.of(
                settings.get(CovarianceSettings.STRUCTURE),
                Stream.concat(instruments.stream().map(Instrument::basket), targets.stream())
                        .toList());
        IndexCurves curves = Collections.max(
                        instruments,
                        Comparator.comparingInt(
                                instrument -> instrument.basket().tenor()))
                .swaption()
                .curves();

        QuoteBand quotes = plan.node(
                surface + "/band",
                inputs(instruments.stream().map(Instrument::swaption).toList()),
                () -> new QuoteBand(surface, settings, curves, layout, instruments, notes));
        plan.node(surface, List.of(quotes), () -> new CovarianceFit(surface, settings, quotes));
        if (!bounded.isEmpty()) {
            List<String> beyond = bounded.stream()
                    .filter(basket -> basket.end() > horizon)
                    .map(basket -> beyondHorizon(basket, CovarianceSettings.BOUNDS))
                    .toList();
            plan.node(surface + "/bounds", List.of(quotes), () -> new SwaptionBounds(surface, quotes, targets, beyond));
        }
    }

    /** The quoted swaptions that are wanted, by expiry and tenor. Each one that is wanted and missing gets a note. */
    private static List<Instrument> choose(
            List<AtmSwaption> swaptions, List<Basket> wanted, int horizon, List<String> notes) {
        List<Instrument> chosen = swaptions.stream()
                .flatMap(swaption ->
                        Basket.of(SwaptionName.of(swaption)).map(basket -> new Instrument(basket, swaption)).stream())
                .filter(instrument -> instrument.basket().end() <= horizon)
                .filter(instrument -> wanted.isEmpty() || wanted.contains(instrument.basket()))
                .toList();
        for (Basket basket : wanted) {
            if (basket.end() > horizon) {
                notes.add(beyondHorizon(basket, CovarianceSettings.INSTRUMENTS));
            } else if (chosen.stream().map(Instrument::basket).noneMatch(basket::equals)) {
                notes.add(
                        basket + " of " + CovarianceSettings.INSTRUMENTS.name() + " is left out: it has no ATM quote.");
            }
        }
        return chosen;
    }

    private static String beyondHorizon(Basket basket, Setting<?> setting) {
        return basket + " of " + setting.name() + " is left out: it ends after " + CovarianceSettings.HORIZON.name()
                + ".";
    }
}
