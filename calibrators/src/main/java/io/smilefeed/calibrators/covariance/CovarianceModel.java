package io.smilefeed.calibrators.covariance;

import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.caplet.CapletSurface;
import io.smilefeed.calibrators.curve.IndexCurves;
import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The covariance of annual forward rates, calibrated to ATM vols by semidefinite programming (d'Aspremont, 2002). */
public final class CovarianceModel extends AtmMatrixModel {
    public CovarianceModel() {
        super("covariance", CapletModel.NAME);
    }

    @Override
    public List<Setting<?>> settings() {
        return CovarianceSettings.ALL;
    }

    @Override
    protected void plan(Plan plan, String surface, List<AtmSwaption> swaptions) {
        Settings settings = plan.settings();
        int horizon = settings.get(CovarianceSettings.HORIZON);
        AtmSwaption longest = Collections.max(swaptions, Comparator.comparing(AtmSwaption::tenor));
        Optional<CapletSurface> caps =
                settings.get(CovarianceSettings.CAPLETS) ? caps(plan, longest.curves()) : Optional.empty();
        List<String> notes = new ArrayList<>();
        List<Instrument> instruments =
                choose(offered(swaptions, caps, horizon), settings.get(CovarianceSettings.INSTRUMENTS), horizon, notes);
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

        Set<Input> inputs = new LinkedHashSet<>(longest.curves().nodes());
        inputs.addAll(inputs(instruments.stream()
                .flatMap(instrument ->
                        instrument instanceof QuotedSwaption quoted ? Stream.of(quoted.swaption()) : Stream.empty())
                .toList()));
        caps.map(AnnualCaplet::inputs).ifPresent(inputs::addAll);
        QuoteBand quotes = plan.node(
                surface + "/band",
                List.copyOf(inputs),
                () -> new QuoteBand(surface, settings, longest.curves(), layout, instruments, notes));
        plan.node(surface, List.of(quotes), () -> new CovarianceFit(surface, settings, quotes));
        if (!bounded.isEmpty()) {
            List<String> beyond = bounded.stream()
                    .filter(basket -> basket.end() > horizon)
                    .map(basket -> beyondHorizon(basket, CovarianceSettings.BOUNDS))
                    .toList();
            plan.node(surface + "/bounds", List.of(quotes), () -> new SwaptionBounds(surface, quotes, targets, beyond));
        }
    }

    private static Optional<CapletSurface> caps(Plan plan, IndexCurves curves) {
        return CapletSurface.all(plan).stream()
                .filter(surface -> surface.index().equals(curves.index())
                        && surface.waitingNote().isEmpty())
                .findFirst();
    }

    /** Every instrument within the horizon, by expiry and then tenor. A quoted swaption comes before a stripped caplet. */
    private static Map<Basket, Instrument> offered(
            List<AtmSwaption> swaptions, Optional<CapletSurface> caps, int horizon) {
        Map<Basket, Instrument> offered =
                new TreeMap<>(Comparator.comparingInt(Basket::expiry).thenComparingInt(Basket::tenor));
        for (AtmSwaption swaption : swaptions) {
            Basket.of(SwaptionName.of(swaption))
                    .filter(basket -> basket.end() <= horizon)
                    .ifPresent(basket -> offered.put(basket, new QuotedSwaption(basket, swaption)));
        }
        caps.ifPresent(surface ->
                AnnualCaplet.all(surface, horizon).forEach(caplet -> offered.putIfAbsent(caplet.basket(), caplet)));
        return offered;
    }

    /** The offered instruments that are wanted. Each one that is wanted and missing gets a note. */
    private static List<Instrument> choose(
            Map<Basket, Instrument> offered, List<Basket> wanted, int horizon, List<String> notes) {
        for (Basket basket : wanted) {
            if (basket.end() > horizon) {
                notes.add(beyondHorizon(basket, CovarianceSettings.INSTRUMENTS));
            } else if (!offered.containsKey(basket)) {
                notes.add(
                        basket + " of " + CovarianceSettings.INSTRUMENTS.name() + " is left out: it has no ATM quote.");
            }
        }
        return offered.values().stream()
                .filter(instrument -> wanted.isEmpty() || wanted.contains(instrument.basket()))
                .toList();
    }

    private static String beyondHorizon(Basket basket, Setting<?> setting) {
        return basket + " of " + setting.name() + " is left out: it ends after " + CovarianceSettings.HORIZON.name()
                + ".";
    }
}
