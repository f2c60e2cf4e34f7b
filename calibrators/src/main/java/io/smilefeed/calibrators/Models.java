package io.smilefeed.calibrators;

import io.smilefeed.calibrators.caplet.CapletCurveRiskModel;
import io.smilefeed.calibrators.caplet.CapletModel;
import io.smilefeed.calibrators.covariance.CovarianceModel;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.curve.CurveRiskModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Threshold;
import io.smilefeed.calibrators.hazard.HazardModel;
import io.smilefeed.calibrators.parametric.ParametricCurveModel;
import io.smilefeed.calibrators.sabr.GreeksModel;
import io.smilefeed.calibrators.sabr.SabrCurveRiskModel;
import io.smilefeed.calibrators.sabr.caplet.CapletSabrModel;
import io.smilefeed.calibrators.sabr.swaption.SwaptionSabrModel;
import io.smilefeed.calibrators.shortrate.G2Model;
import io.smilefeed.calibrators.shortrate.HullWhiteModel;
import io.smilefeed.calibrators.tranche.BaseCorrelationModel;
import io.smilefeed.calibrators.tranche.CreditRiskModel;
import io.smilefeed.config.Market;
import io.smilefeed.config.Setting;
import io.smilefeed.config.Settings;
import io.smilefeed.core.models.CurveFamily;
import io.smilefeed.core.slice.Lane;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Every model, a line each, after those it uses. */
public final class Models {
    public static final List<Model> ALL = List.of(
            new CurveModel(),
            new CapletModel(),
            new CapletSabrModel(),
            new SwaptionSabrModel(),
            new HazardModel(),
            new BaseCorrelationModel(),
            new CurveRiskModel(),
            new GreeksModel(),
            new CapletCurveRiskModel(),
            new SabrCurveRiskModel(),
            new CreditRiskModel(),
            new CovarianceModel(),
            new HullWhiteModel(),
            new G2Model(),
            new ParametricCurveModel(CurveFamily.NELSON_SIEGEL),
            new ParametricCurveModel(CurveFamily.SVENSSON),
            new ParametricCurveModel(CurveFamily.VASICEK),
            new ParametricCurveModel(CurveFamily.CIR));

    public static final Setting<Boolean> RISK =
            Setting.flag("risk", true, "Whether the slow lane publishes Greeks, curve sensitivities and tranche risk.");

    public static final Setting<List<String>> OPTIONAL = Setting.list(
            "models",
            "",
            "The optional models to run: " + String.join(", ", optionalNames()) + ".",
            Models::optionalName);

    private Models() {}

    /** Every setting that decides what a graph publishes. */
    public static List<Setting<?>> settings() {
        return Stream.concat(
                        Stream.of(RISK, OPTIONAL, Threshold.BP),
                        ALL.stream().flatMap(model -> model.settings().stream()))
                .distinct()
                .toList();
    }

    /** The models that are on in a market. */
    public static List<Model> enabled(Market market) {
        Settings settings = market.settings();
        return ALL.stream()
                .filter(model -> switch (model.use()) {
                    case ALWAYS -> true;
                    case RISK -> settings.get(RISK);
                    case OPTIONAL -> settings.get(OPTIONAL).contains(model.name());
                })
                .toList();
    }

    /** A graph that publishes these lanes of a market, with the models that are on there. */
    public static Graph graph(Market market, Set<Lane> lanes, LocalDate today) {
        return new Graph(market, enabled(market), lanes, today);
    }

    private static List<String> optionalNames() {
        return ALL.stream()
                .filter(model -> model.use() == Model.Use.OPTIONAL)
                .map(Model::name)
                .toList();
    }

    private static String optionalName(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        if (!optionalNames().contains(name)) {
            throw new IllegalArgumentException("expected any of " + String.join(", ", optionalNames()));
        }
        return name;
    }
}
