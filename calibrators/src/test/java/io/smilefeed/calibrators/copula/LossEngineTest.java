package io.smilefeed.calibrators.copula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.core.math.Normal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossEngineTest {
    private static final double UNIT = 0.005;

    private static double[] excess(LossEngine engine, double[] losses, double[] probabilities, double correlation) {
        engine.setLosses(losses);
        engine.setProbabilities(probabilities);
        double[] excess = new double[engine.points()];
        engine.excessLosses(correlation, excess);
        return excess;
    }

    private static double[] filled(int names, double value) {
        return IntStream.range(0, names).mapToDouble(name -> value).toArray();
    }

    private static double conditional(double probability, double correlation, double z) {
        return Normal.cdf((Normal.inverseCdf(probability) - Math.sqrt(correlation) * z) / Math.sqrt(1 - correlation));
    }

    /** Every set of defaults, at each of thousands of factor values. */
    private static double enumerated(double[] losses, double[] probabilities, double correlation, double point) {
        double sum = 0;
        double step = 0.01;
        for (double z = -8; z < 8; z += step) {
            double[] chances = new double[1 << losses.length];
            double[] totals = new double[chances.length];
            chances[0] = step * Normal.pdf(z);
            for (int name = 0; name < losses.length; name++) {
                double p = conditional(probabilities[name], correlation, z);
                for (int set = 0; set < 1 << name; set++) {
                    chances[set | 1 << name] = chances[set] * p;
                    totals[set | 1 << name] = totals[set] + losses[name];
                    chances[set] *= 1 - p;
                }
            }
            for (int set = 0; set < chances.length; set++) {
                sum += chances[set] * Math.max(0, totals[set] - point);
            }
        }
        return sum;
    }

    @Test
    void theVectorKernelIsTheOneThatRuns() {
        assertThat(CopulaKernel.CHOSEN.getClass().getSimpleName()).isEqualTo("VectorCopulaKernel");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theScalarTwinGivesTheSameBits(boolean uneven) {
        Random random = new Random(5);
        double[] losses = uneven ? random.doubles(43, 0.005, 0.02).toArray() : filled(43, 0.01);
        losses[11] *= 2;
        double[] probabilities = random.doubles(43, 0, 0.2).toArray();
        for (double correlation : new double[] {0, 0.3, 0.999}) {
            assertThat(excess(new RecursionEngine(43, new ScalarCopulaKernel()), losses, probabilities, correlation))
                    .containsExactly(
                            excess(new RecursionEngine(43, CopulaKernel.CHOSEN), losses, probabilities, correlation));
        }
    }

    @Test
    void theScalarTwinRunsTheAdjointToTheSameBits() {
        List<List<Double>> results = Stream.of(new ScalarCopulaKernel(), CopulaKernel.CHOSEN)
                .map(kernel -> {
                    Random random = new Random(6);
                    double[] payoff = random.doubles(160).toArray();
                    double[] drops = new double[160];
                    double[] costs = new double[CopulaKernel.LANES];
                    kernel.pullBack(payoff, 2, 12, random.doubles(16).toArray(), 1, 3, 0.3, drops);
                    kernel.dot(payoff, 1, drops, 2, 10, costs);
                    return Stream.of(payoff, drops, costs)
                            .flatMapToDouble(Arrays::stream)
                            .boxed()
                            .toList();
                })
                .toList();
        assertThat(results.get(0)).isEqualTo(results.get(1));
    }

    @ParameterizedTest
    @CsvSource({"0, false, 1e-8", "0.35, false, 2e-7", "0.95, false, 2e-6", "0.999, false, 2e-6", "0.35, true, 2e-5"})
    void theRecursionEqualsTheSumOverEverySetOfDefaults(double correlation, boolean offLattice, double tolerance) {
        double[] losses = offLattice
                ? new Random(8).doubles(8, 0.04, 0.1).toArray()
                : new double[] {0.06, 0.06, 0.09, 0.03, 0.06, 0, 0.12, 0.06};
        double[] probabilities = {0.02, 0.3, 1e-9, 0.07, 0.95, 0.1, 0.04, 0.15};
        LossEngine engine = LossEngine.Kind.RECURSION.create(8);
        double[] excess = excess(engine, losses, probabilities, correlation);
        for (int k = 0; k < excess.length; k += 1 + excess.length / 8) {
            assertThat(excess[k])
                    .isCloseTo(enumerated(losses, probabilities, correlation, k * engine.unit()), within(tolerance));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.4, 1", "0.999, 1", "0.4, 2", "0.95, 2"})
    void groupingAndSkippingNamesGiveTheLawOfAddingEachInTurn(double correlation, int usualUnits) {
        Random random = new Random(12);
        double[] probabilities = random.doubles(61, -9, -0.1).map(Math::exp).toArray();
        double[] losses = filled(61, usualUnits * UNIT);
        losses[7] += UNIT;
        losses[30] = 0;
        double[] excess = excess(LossEngine.Kind.RECURSION.create(61), losses, probabilities, correlation);
        double[] law = new double[61 * usualUnits + 1];
        double step = 0.01;
        for (double z = -8; z < 8; z += step) {
            double[] given = new double[law.length];
            given[0] = step * Normal.pdf(z);
            for (int name = 0; name < losses.length; name++) {
                double p = conditional(probabilities[name], correlation, z);
                int units = (int) Math.round(losses[name] / UNIT);
                for (int k = given.length - 1; k >= 0; k--) {
                    given[k] = (1 - p) * given[k] + (k < units ? 0 : p * given[k - units]);
                }
            }
            Arrays.setAll(law, k -> law[k] + given[k]);
        }
        for (int point = 0; point < excess.length; point++) {
            double expected = 0;
            for (int k = point; k < law.length; k++) {
                expected += law[k] * (k - point) * UNIT;
            }
            assertThat(excess[point]).as("seed 12, point %d", point).isCloseTo(expected, within(2e-7));
        }
    }

    @Test
    void aSmallPoolWithAFewRecoveriesSplitsNoLoss() {
        double[] losses = filled(25, 0.6 / 25);
        losses[3] = 0.75 / 25;
        losses[9] = 0.8 / 25;
        LossLattice lattice = new LossLattice(25);
        lattice.fit(losses);
        assertThat(lattice.unit).isCloseTo(0.05 / 25, within(1e-15));
        assertThat(lattice.spills).containsOnly(0);
    }

    /** The large pool leaves out the names' own randomness, and the Beta law has only the first two moments. */
    @ParameterizedTest
    @CsvSource({"RECURSION, 0", "LARGE_POOL, 0.03", "BETA, 0.06"})
    void eachEngineIsNearMonteCarlo(LossEngine.Kind kind, double bias) {
        double[] losses = filled(125, 0.005);
        double[] probabilities = filled(125, 0.06);
        LossEngine engine = kind.create(125);
        double[] excess = excess(engine, losses, probabilities, 0.3);
        for (double point : new double[] {0.03, 0.1}) {
            MonteCarlo.Estimate simulated = new MonteCarlo(losses, new double[][] {probabilities})
                    .price(path -> Math.min(path[0], point), 0.3, 50_000, 4);
            assertThat(excess[0] - excess[(int) Math.round(point / engine.unit())])
                    .as("seed 4")
                    .isCloseTo(simulated.value(), within(3 * simulated.standardError() + bias * simulated.value()));
        }
    }

    @Test
    void theLargePoolIsTheLimitOfTheRecursion() {
        double[] losses = filled(2000, 0.00025);
        double[] probabilities = filled(2000, 0.05);
        double[] exact = excess(LossEngine.Kind.RECURSION.create(2000), losses, probabilities, 0.4);
        double[] limit = excess(LossEngine.Kind.LARGE_POOL.create(2000), losses, probabilities, 0.4);
        for (int k = 0; k < limit.length; k++) {
            assertThat(limit[k]).isCloseTo(exact[5 * k], within(4e-5));
        }
    }

    @Test
    void theBetaLawHasTheCopulasSecondMoment() {
        double[] losses = filled(50, 0.01);
        double[] probabilities = new Random(9).doubles(50, 0.02, 0.3).toArray();
        double[] moments = Stream.of(LossEngine.Kind.RECURSION, LossEngine.Kind.BETA)
                .mapToDouble(kind -> {
                    LossEngine engine = kind.create(50);
                    double[] excess = excess(engine, losses, probabilities, 0.5);
                    return engine.unit() * (2 * Arrays.stream(excess).sum() - excess[0]);
                })
                .toArray();
        assertThat(moments[1]).isCloseTo(moments[0], within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void poolsThatAreCertainOrOfOneNameGiveNumbers(LossEngine.Kind kind) {
        for (int names : new int[] {1, 30}) {
            for (double probability : new double[] {0, 1e-7, 0.5, 1}) {
                for (double correlation : new double[] {0, 0.5, 0.999}) {
                    double[] excess = excess(
                            kind.create(names), filled(names, 0.6 / names), filled(names, probability), correlation);
                    for (int k = 1; k < excess.length; k++) {
                        assertThat(excess[k])
                                .as("%d %s %s", names, probability, correlation)
                                .isBetween(-1e-9, excess[k - 1] + 1e-9);
                    }
                }
            }
        }
    }
}
