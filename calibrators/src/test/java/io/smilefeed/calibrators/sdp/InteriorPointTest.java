package io.smilefeed.calibrators.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.sdp.Solution.Outcome;
import io.smilefeed.testkit.Requires;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InteriorPointTest {
    private static final Pattern CSDP_VALUE = Pattern.compile("Primal objective value: (\\S+)");

    @TempDir
    Path folder;

    @Test
    void solvesRandomProgrammesToTheValuesOfCsdp() throws Exception {
        for (int seed = 0; seed < 30; seed++) {
            Programme programme = random(seed, Outcome.SOLVED, 0);
            Solution solution = InteriorPoint.toOptimum().solve(programme);
            Matcher value = CSDP_VALUE.matcher(csdp(programme));

            assertThat(value.find()).as("seed %d", seed).isTrue();
            assertThat(solution.objective())
                    .as("seed %d", seed)
                    .isCloseTo(
                            -Double.parseDouble(value.group(1)), within(3e-7 * (1 + Math.abs(solution.objective()))));
            assertThat(solution.dualityGap()).as("seed %d", seed).isLessThan(1e-8);
        }
    }

    @Test
    void agreesWithCsdpOnWhichProgrammesHaveNoSolution() throws Exception {
        int confirmed = 0;
        for (int seed = 0; seed < 15; seed++) {
            Programme infeasible = random(seed, Outcome.INFEASIBLE, 0);
            Programme unbounded = random(seed, Outcome.UNBOUNDED, 0);

            assertThat(csdp(infeasible)).as("seed %d", seed).contains("SDP is primal infeasible");
            assertThat(InteriorPoint.toOptimum().solve(infeasible).outcome())
                    .as("seed %d", seed)
                    .isEqualTo(Outcome.INFEASIBLE);
            // These are unbounded by construction; CSDP gives up on a few before it has the proof.
            String verdict = csdp(unbounded);
            assertThat(verdict).as("seed %d", seed).containsAnyOf("SDP is dual infeasible", "Failure: return code");
            confirmed += verdict.contains("SDP is dual infeasible") ? 1 : 0;
            assertThat(InteriorPoint.toOptimum().solve(unbounded).outcome())
                    .as("seed %d", seed)
                    .isEqualTo(Outcome.UNBOUNDED);
        }
        assertThat(confirmed).isGreaterThanOrEqualTo(10);
    }

    @Test
    void theMultipliersOfAnInfeasibleProgrammeProveIt() {
        for (int seed = 0; seed < 100; seed++) {
            Programme programme = random(seed, Outcome.INFEASIBLE, 0);
            Solution solution = InteriorPoint.toOptimum().solve(programme);
            DMatrixRMaj[] negatedSum = programme.zeroBlocks();
            double gain = 0;
            for (int row = 0; row < programme.rowCount(); row++) {
                gain += solution.multiplier(row) * programme.rows.get(row).bound();
                programme.rows.get(row).form().addTo(negatedSum, -solution.multiplier(row));
            }

            assertThat(solution.outcome()).as("seed %d", seed).isEqualTo(Outcome.INFEASIBLE);
            assertThat(gain).as("seed %d", seed).isPositive();
            for (DMatrixRMaj block : negatedSum) {
                assertThat(leastEigenvalue(block) / gain).as("seed %d", seed).isGreaterThan(-1e-8);
            }
        }
    }

    @Test
    void theNearestSemidefiniteMatrixDropsTheNegativeEigenvalues() {
        DMatrixRMaj target = new DMatrixRMaj(new double[][] {{1, 2, 0}, {2, 1, -1}, {0, -1, 0.5}});
        Programme programme = new Programme(3);
        programme.setCurvature(0, CommonOps_DDRM.identity(3));
        CommonOps_DDRM.scale(-1, target, programme.costs()[0]);
        programme.addAtMost(new Form(List.of(new Form.Square(0, 0, new double[] {1}, 1))), 50);
        Spectrum spectrum = new Spectrum(target);
        DMatrixRMaj[] expected = programme.zeroBlocks();
        for (int i = 0; i < 3; i++) {
            new Form(List.of(new Form.Square(0, 0, spectrum.vector(i), 1)))
                    .addTo(expected, Math.max(0, spectrum.value(i)));
        }

        Solution solution = InteriorPoint.toCentre(1e-9).solve(programme);

        assertThat(solution.blocks()[0].data).containsExactly(expected[0].data, within(1e-8));
    }

    @Test
    void theDerivativeOfACentredSolutionMatchesABump() {
        double bump = 1e-5;
        for (int seed = 0; seed < 20; seed++) {
            InteriorPoint solver = InteriorPoint.toCentre(1e-7);
            DMatrixRMaj up = solver.solve(curvedIfOdd(seed, bump)).blocks()[0];
            DMatrixRMaj down = solver.solve(curvedIfOdd(seed, -bump)).blocks()[0];
            Programme programme = curvedIfOdd(seed, 0);
            solver.solve(programme);
            double[] rates = new double[programme.rowCount()];
            rates[0] = 1;
            DMatrixRMaj bumped = CommonOps_DDRM.add(0.5 / bump, up, -0.5 / bump, down, null);

            assertThat(solver.derivative(rates)[0].data)
                    .as("seed %d", seed)
                    .containsExactly(bumped.data, within(1e-6 + 1e-3 * CommonOps_DDRM.elementMaxAbs(bumped)));
        }
    }

    @Test
    void aWarmStartReachesTheSameValueInFewerSteps() {
        int warmSteps = 0;
        int coldSteps = 0;
        for (int seed = 0; seed < 20; seed++) {
            InteriorPoint solver = InteriorPoint.toOptimum();
            solver.solve(random(seed, Outcome.SOLVED, 0));
            Solution warm = solver.solve(random(seed, Outcome.SOLVED, 1e-3));
            Solution cold = InteriorPoint.toOptimum().solve(random(seed, Outcome.SOLVED, 1e-3));
            warmSteps += warm.iterations();
            coldSteps += cold.iterations();

            assertThat(warm.objective())
                    .as("seed %d", seed)
                    .isCloseTo(cold.objective(), within(1e-7 * (1 + Math.abs(cold.objective()))));
        }
        assertThat(warmSteps).isLessThan(coldSteps * 3 / 4);
    }

    private static Programme curvedIfOdd(int seed, double firstBoundShift) {
        Programme programme = random(seed, Outcome.SOLVED, firstBoundShift);
        if (seed % 2 == 1) {
            programme.setCurvature(0, CommonOps_DDRM.identity(programme.costs()[0].numRows));
        }
        return programme;
    }

    /** Rows that a random point meets, and costs that a random dual point meets; then one change that spoils either. */
    private static Programme random(int seed, Outcome kind, double firstBoundShift) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sizes = random.ints(random.nextInt(1, 4), 5, 10).toArray();
        Programme programme = new Programme(sizes);
        DMatrixRMaj[] x = programme.zeroBlocks();
        for (int block = 0; block < sizes.length; block++) {
            for (int i = 0; i < 2 * sizes[block]; i++) {
                square(random, block, sizes[block], 0.3).addTo(x, 1);
                square(random, block, sizes[block], 0.3).addTo(programme.costs(), 1);
            }
        }
        // In an unbounded programme no row holds the last diagonal entry of the first block.
        sizes[0] -= kind == Outcome.UNBOUNDED ? 1 : 0;
        List<Form.Square> blend = new ArrayList<>();
        double blendBound = 0;
        for (int row = 0, rows = random.nextInt(3, 9); row < rows; row++) {
            List<Form.Square> squares = new ArrayList<>();
            for (int rank = random.nextInt(1, 4); rank > 0; rank--) {
                int block = random.nextInt(sizes.length);
                squares.addAll(square(random, block, sizes[block], random.nextDouble(-0.5, 1))
                        .squares());
            }
            Form form = new Form(squares);
            double bound = form.of(x) + (row == 0 ? firstBoundShift : 0);
            if (row % 3 == 2) {
                programme.addAtLeast(form, bound - 0.5);
                programme.addAtMost(form, bound + 0.5);
            } else {
                programme.addEquality(form, bound);
                blend.addAll(squares);
                blendBound += bound;
            }
            form.addTo(programme.costs(), random.nextDouble(-1, 1));
        }
        if (kind == Outcome.INFEASIBLE) {
            // The sum of the equalities plus a square cannot be less than the sum of their bounds.
            blend.addAll(square(random, 0, sizes[0], 1).squares());
            programme.addAtMost(new Form(blend), blendBound - random.nextDouble(0.05, 1));
        } else if (kind == Outcome.UNBOUNDED) {
            programme.costs()[0].set(sizes[0], sizes[0], -1);
        }
        return programme;
    }

    private static Form square(SplittableRandom random, int block, int size, double weight) {
        int offset = random.nextInt(2);
        return new Form(List.of(new Form.Square(
                block, offset, random.doubles(size - offset, -1, 1).toArray(), weight)));
    }

    private static double leastEigenvalue(DMatrixRMaj matrix) {
        return new Spectrum(matrix).value(matrix.numRows - 1);
    }

    private String csdp(Programme programme) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("programme.dat-s"), SdpaFormat.write(programme));
        Process process = new ProcessBuilder(Requires.program("csdp").toString(), file.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return output;
    }
}
