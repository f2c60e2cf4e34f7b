package io.smilefeed.calibrators.sabr.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smilefeed.calibrators.sabr.Smiles;
import io.smilefeed.core.sabr.SabrFormula;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits to random smiles, from clean to absurd. */
class SmileFitTest {
    private static final long SEED = 1966;

    private final Random random = new Random(SEED);

    @ParameterizedTest
    @CsvSource({"NORMAL, 0", "NORMAL, 0.6", "LOGNORMAL, 0", "LOGNORMAL, 0.5", "LOGNORMAL, 1"})
    void aSabrSmileGivesBackItsParameters(SabrFormula formula, double beta) {
        for (int i = 0; i < 300; i++) {
            Smile truth = randomSmile(formula, beta);
            FittedSmile fitted = quoted(truth, 0, i % 2 == 0);
            assertThat(fitted.fit(beta)).as("seed %d, smile %d", SEED, i).isTrue();
            assertThat(new double[] {fitted.smile.alpha, fitted.smile.rho, fitted.smile.nu})
                    .as("seed %d, smile %d", SEED, i)
                    .containsExactly(new double[] {truth.alpha, truth.rho, truth.nu}, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NORMAL, 0, 0.02",
        "NORMAL, 0, 0.1",
        "NORMAL, 0, 0.5",
        "NORMAL, 0.5, 0.1",
        "LOGNORMAL, 0.5, 0.1",
        "LOGNORMAL, 1, 0.2"
    })
    void noisySmilesHaveAFitThatTicksDoNotLeadAstray(SabrFormula formula, double beta, double noise) {
        for (int i = 0; i < 200; i++) {
            FittedSmile warm = quoted(randomSmile(formula, beta), noise, i % 2 == 0);
            QuotedSmile quoted = warm.quoted;
            assertThat(warm.fit(beta)).as("seed %d, smile %d", SEED, i).isTrue();
            for (int tick = 0; tick < 20; tick++) {
                quoted.vols[random.nextInt(quoted.count)] *= Math.exp(noise / 3 * random.nextGaussian());
                assertThat(warm.refit()).as("seed %d, smile %d", SEED, i).isTrue();
            }
            FittedSmile cold = new FittedSmile(quoted, 0);
            assertThat(cold.fit(beta)).as("seed %d, smile %d", SEED, i).isTrue();
            assertThat(new double[] {warm.smile.alpha, warm.smile.rho, warm.smile.nu})
                    .as("seed %d, smile %d", SEED, i)
                    .containsExactly(new double[] {cold.smile.alpha, cold.smile.rho, cold.smile.nu}, within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.1})
    void noPointOfAGridOverRhoAndNuFitsBetter(double noise) {
        for (int i = 0; i < 100; i++) {
            Smile trial = randomSmile(SabrFormula.NORMAL, 0);
            FittedSmile fitted = quoted(trial, noise, true);
            QuotedSmile quoted = fitted.quoted;
            assertThat(fitted.fit(0)).isTrue();
            double least = Double.POSITIVE_INFINITY;
            for (int cell = 0; cell < 21 * 35; cell++) {
                trial.rho = SmileShape.MAX_RHO * (cell % 21 / 10.0 - 1);
                trial.nu = 0.01 * Math.pow(1.25, Math.floorDiv(cell, 21));
                trial.matchAtm(quoted.vols[quoted.exact]);
                double squares = 0;
                for (int k = 0; k < quoted.count; k++) {
                    squares += Math.pow(trial.vol(quoted.offsets[k]) - quoted.vols[k], 2);
                }
                least = squares < least ? squares : least;
            }
            assertThat(fitted.rms())
                    .as("seed %d, smile %d", SEED, i)
                    .isLessThanOrEqualTo(1.001 * Math.sqrt(least / quoted.count));
        }
    }

    /** Four strikes on one side of a long expiry have several minima, of which one leans on the fold's barrier. */
    @Test
    void ticksDoNotLeadAOneSidedSmileAstray() {
        for (int i = 0; i < 400; i++) {
            Smile truth = randomSmile(SabrFormula.LOGNORMAL, 0.5, random.nextDouble(10, 30));
            QuotedSmile quoted = new QuotedSmile(truth.formula, truth.time, QuotedSmile.LEAST_TO_FIT);
            quoted.clear(truth.forward);
            for (double offset : new double[] {-0.03, -0.024, -0.018, -0.012}) {
                quoted.add(0, offset, truth.vol(offset), Double.NaN);
            }
            quoted.weigh(QuotedSmile.Weights.EQUAL);
            FittedSmile warm = new FittedSmile(quoted, 0);
            FittedSmile cold = new FittedSmile(quoted, 0);
            warm.fit(truth.beta);
            for (int tick = 0; tick < 10; tick++) {
                quoted.vols[random.nextInt(quoted.count)] *= Math.exp(0.03 * random.nextGaussian());
                cold.forget();
                boolean found = cold.fit(truth.beta);

                assertThat(warm.refit()).as("seed %d, smile %d", SEED, i).isEqualTo(found);
                assertThat(warm.smile.nu).as("seed %d, smile %d", SEED, i).isCloseTo(cold.smile.nu, within(1e-6));
            }
        }
    }

    /** A V through the money drives a free ATM vol to its bound, where it follows the lowest quote. */
    @Test
    void anAtmVolAtItsBoundMovesWithTheLowestQuote() {
        QuotedSmile quoted = new QuotedSmile(SabrFormula.NORMAL, 0.1, QuotedSmile.LEAST_TO_FIT);
        quoted.clear(0);
        for (double offset : new double[] {-0.02, -0.01, 0.011, 0.02}) {
            quoted.add(0, offset, 0.5 * Math.abs(offset), Double.NaN);
        }
        quoted.weigh(QuotedSmile.Weights.EQUAL);
        FittedSmile fitted = new FittedSmile(quoted, 0);

        assertThat(fitted.fit(0) && fitted.has(Caveat.ATM_AT_BOUND)).isTrue();
        assertThat(fitted.byQuote[Smile.ATM_VOL]).containsExactly(new double[] {0, 0.1, 0, 0}, within(1e-15));
        double nu = fitted.smile.nu;
        double slope = fitted.byQuote[Smile.NU][1];
        quoted.vols[1] += 1e-8;
        fitted.refit();
        assertThat((fitted.smile.nu - nu) / 1e-8 / slope).isCloseTo(1, within(1e-3));
    }

    private Smile randomSmile(SabrFormula formula, double beta) {
        return randomSmile(formula, beta, Math.exp(random.nextDouble(-3, 3.4)));
    }

    private Smile randomSmile(SabrFormula formula, double beta, double time) {
        Smile smile = new Smile(formula, time);
        smile.forward = random.nextDouble(0.035, 0.06);
        smile.beta = beta;
        smile.alpha = random.nextDouble(0.003, 0.008) / Math.pow(smile.forward, beta);
        smile.rho = random.nextDouble(-0.9, 0.9);
        smile.nu = random.nextDouble(0.05, 1.2) / Math.sqrt(smile.time);
        return smile;
    }

    private FittedSmile quoted(Smile truth, double noise, boolean exact) {
        QuotedSmile quoted = new QuotedSmile(truth.formula, truth.time, Smiles.OFFSETS.length);
        quoted.clear(truth.forward);
        for (double offset : Smiles.OFFSETS) {
            quoted.exact = exact && offset == 0 ? quoted.count : quoted.exact;
            if (offset == 0 || Math.abs(offset) == 0.01 || offset == 0.02 || random.nextBoolean()) {
                quoted.add(0, offset, truth.vol(offset) * Math.exp(noise * random.nextGaussian()), Double.NaN);
            }
        }
        quoted.weigh(QuotedSmile.Weights.EQUAL);
        return new FittedSmile(quoted, 0);
    }
}
