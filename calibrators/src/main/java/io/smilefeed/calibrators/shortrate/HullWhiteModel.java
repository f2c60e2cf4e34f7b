package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.config.Setting;
import java.util.List;
import java.util.OptionalDouble;

/** The one-factor Gaussian model with piecewise-constant volatility, fitted to a co-terminal strip of swaptions. */
public final class HullWhiteModel extends AtmMatrixModel {
    private static final Setting<Integer> MATURITY = new Setting<>(
            "hull-white.maturity",
            "10Y",
            "When the swaps of the co-terminal strip end.",
            text -> SwaptionName.parseYears(text, 2, 60));
    private static final Setting<OptionalDouble> MEAN_REVERSION = new Setting<>(
            "hull-white.meanReversion",
            "0.03",
            "The mean reversion: a number, or fit.",
            HullWhiteModel::parseReversion);

    public HullWhiteModel() {
        super("hull-white");
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MATURITY, MEAN_REVERSION);
    }

    @Override
    protected void plan(Plan plan, String surface, List<AtmSwaption> swaptions) {
        int maturity = plan.settings().get(MATURITY);
        List<Coterminal> strip = Coterminal.strip(swaptions, maturity);
        if (strip.isEmpty()) {
            waiting(
                    plan,
                    surface,
                    "Waiting for ATM quotes of swaptions whose swaps end in " + maturity + "Y, which is "
                            + MATURITY.name() + ".");
            return;
        }
        List<AtmSwaption> others = swaptions.stream()
                .filter(swaption -> SwaptionName.of(swaption).end() < maturity)
                .toList();
        List<AtmSwaption> quoted = swaptions.stream()
                .filter(swaption -> others.contains(swaption)
                        || strip.stream().anyMatch(link -> link.sources().contains(swaption)))
                .toList();
        OptionalDouble reversion = plan.settings().get(MEAN_REVERSION);
        plan.node(
                surface,
                inputs(quoted),
                () -> new HullWhiteFit(surface, plan.asOf(), strip, others, quoted, reversion));
    }

    private static OptionalDouble parseReversion(String text) {
        if (text.equalsIgnoreCase("fit")) {
            return OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(
                    Setting.parseNumber(text, HullWhiteFit.MEAN_REVERSION.least(), HullWhiteFit.MEAN_REVERSION.most()));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + ", or fit", e);
        }
    }
}
