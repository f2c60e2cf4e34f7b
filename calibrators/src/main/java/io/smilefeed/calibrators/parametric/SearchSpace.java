package io.smilefeed.calibrators.parametric;

import io.smilefeed.calibrators.fit.Parameter;
import io.smilefeed.core.models.CurveFamily;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where the parameters of a curve family may lie, and where a search for them starts. */
final class SearchSpace {
    /** Decay times in years, from the money market to the long end. Each local minimum has one of these near it. */
    private static final double[] DECAY_TIMES = {0.15, 0.4, 1, 2.5, 6, 15, 30};

    private static final Parameter TAU1 = new Parameter("tau1", 0.05, 30);
    private static final Parameter TAU2 = new Parameter("tau2", 0.05, 30);
    private static final Parameter KAPPA = new Parameter("kappa", 0.005, 10);

    /** The formulas depend on sigma through its square, so a search that reached 0 would never leave it. */
    private static final double LEAST_SIGMA = 0.0001;

    /** Wider than any rate. Two humps of one decay time cancel, and would otherwise grow without end. */
    private static final double LARGEST_RATE = 0.5;

    private SearchSpace() {}

    static List<Parameter> parameters(CurveFamily family) {
        return switch (family) {
            case NELSON_SIEGEL -> List.of(rate("beta0"), rate("beta1"), rate("beta2"), TAU1);
            case SVENSSON -> List.of(rate("beta0"), rate("beta1"), rate("beta2"), TAU1, rate("beta3"), TAU2);
            case VASICEK -> List.of(rate("r0"), KAPPA, rate("theta"), new Parameter("sigma", LEAST_SIGMA, 0.1));
            case CIR ->
                List.of(
                        new Parameter("r0", 0, LARGEST_RATE),
                        KAPPA,
                        new Parameter("theta", 0, LARGEST_RATE),
                        new Parameter("sigma", LEAST_SIGMA, 0.5));
        };
    }

    static Stream<double[]> starts(CurveFamily family, double shortRate, double longRate) {
        return Arrays.stream(DECAY_TIMES).boxed().flatMap(tau -> switch (family) {
            case NELSON_SIEGEL -> Stream.of(new double[] {longRate, shortRate - longRate, 0, tau});
            case SVENSSON ->
                Arrays.stream(DECAY_TIMES).filter(second -> second != tau).mapToObj(second ->
                        new double[] {longRate, shortRate - longRate, 0, tau, 0, second});
            case VASICEK -> Stream.of(0.005, 0.03).map(sigma -> new double[] {shortRate, 1 / tau, longRate, sigma});
            case CIR -> Stream.of(0.03, 0.2).map(sigma -> new double[] {shortRate, 1 / tau, longRate, sigma});
        });
    }

    private static Parameter rate(String name) {
        return new Parameter(name, -LARGEST_RATE, LARGEST_RATE);
    }
}
