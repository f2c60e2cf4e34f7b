package io.smilefeed.core.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveFamilyTest {
    private static final int STEPS = 20_000;

    @Test
    void aSvenssonZeroRateIsTheMeanOfItsForwardRates() {
        double[] p = {0.03, 0.01, -0.02, 1.2, 0.03, 9};
        double mean = IntStream.range(0, STEPS)
                .mapToDouble(step -> 7 * (step + 0.5) / STEPS)
                .map(t -> p[0] + (p[1] + p[2] * t / p[3]) * Math.exp(-t / p[3]) + p[4] * t / p[5] * Math.exp(-t / p[5]))
                .average()
                .orElseThrow();

        assertThat(CurveFamily.SVENSSON.zeroRate(p, 7)).isCloseTo(mean, within(1e-10));
        assertThat(CurveFamily.SVENSSON.zeroRate(p, 0)).isEqualTo(p[0] + p[1]);
    }

    /** With P = exp(−A − B r): B' = 1 − κB − (σ²B² / 2 in CIR), and A' = κθB − (σ²B² / 2 in Vasicek). */
    @ParameterizedTest
    @CsvSource({"VASICEK, 0.15, 0.015", "VASICEK, 0.005, 0.01", "CIR, 0.15, 0.2", "CIR, 2, 0.0001", "CIR, 0.3, 0"})
    void aShortRateBondSolvesItsRiccatiEquations(CurveFamily family, double kappa, double sigma) {
        double[] p = {0.02, kappa, 0.05, sigma};
        double inB = family == CurveFamily.CIR ? sigma * sigma / 2 : 0;
        double inA = sigma * sigma / 2 - inB;
        double dt = 20.0 / STEPS;
        double a = 0;
        double b = 0;
        for (int step = 0; step < STEPS; step++) {
            double middle = b + dt / 2 * (1 - kappa * b - inB * b * b);
            a += dt * (kappa * p[2] * middle - inA * middle * middle);
            b += dt * (1 - kappa * middle - inB * middle * middle);
        }

        assertThat(family.zeroRate(p, 20)).isCloseTo((a + b * p[0]) / 20, within(1e-8));
        assertThat(family.zeroRate(p, 0)).isCloseTo(p[0], within(1e-16));
    }
}
