package io.smilefeed.calibrators.shortrate;

import io.smilefeed.calibrators.fit.AtmMatrixModel;
import io.smilefeed.calibrators.fit.SwaptionName;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.sabr.swaption.AtmSwaption;
import io.smilefeed.config.Setting;
import java.util.List;

/** The two-factor Gaussian model, fitted to the ATM swaption matrix. */
public final class G2Model extends AtmMatrixModel {
    private static final Setting<List<SwaptionName>> INSTRUMENTS = SwaptionName.selection(
            "g2.instruments",
            "The ATM swaptions that G2++ is fitted to: all, or a list such as 1Yx1Y,5Yx10Y.",
            SwaptionName::parse);
    private static final Setting<Double> TOLERANCE = Setting.number(
            "g2.tolerance", 0.005, 0, 1, "A G2++ fit that misses a normal vol by more than this is partial.");

    public G2Model() {
        super("g2");
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(INSTRUMENTS, TOLERANCE);
    }

    @Override
    protected void plan(Plan plan, String surface, List<AtmSwaption> swaptions) {
        List<SwaptionName> wanted = plan.settings().get(INSTRUMENTS);
        List<AtmSwaption> chosen = swaptions.stream()
                .filter(swaption -> wanted.isEmpty() || wanted.contains(SwaptionName.of(swaption)))
                .toList();
        List<String> notes = wanted.stream()
                .filter(name -> chosen.stream().map(SwaptionName::of).noneMatch(name::equals))
                .map(name -> name + " of " + INSTRUMENTS.name() + " is left out: it has no ATM quote.")
                .toList();
        double tolerance = plan.settings().get(TOLERANCE);
        plan.node(surface, inputs(chosen), () -> new G2Fit(surface, plan.asOf(), chosen, notes, tolerance));
    }
}
