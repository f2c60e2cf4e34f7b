package io.smilefeed.calibrators.tranche;

import io.smilefeed.core.slice.ColumnBuffer;
import io.smilefeed.core.slice.SliceBuffer;

/**
 * How far tranchelet spreads s are from having no arbitrage (Jannaud, 5.1.2), with the three weights at 1:
 *
 * <pre>Σ (−sᵢ)⁺  +  Σ Σ (sⱼ − sᵢ)⁺ over the next ten j  +  Σ ((2 sᵢ − sᵢ₋₁ − sᵢ₊₁)⁺)²</pre>
 */
final class ArbitrageScore {
    /** The paper finds that more than ten changes little. */
    private static final int FOLLOWERS = 10;

    /** A hundredth of a basis point. Less can be the series' own error, and could not be traded. */
    private static final double SMALLEST_ARBITRAGE = 1e-6;

    private final ColumnBuffer arbitrages;
    private final ColumnBuffer score;
    private final ColumnBuffer negativity;
    private final ColumnBuffer rise;
    private final ColumnBuffer roughness;
    private int count;

    ArbitrageScore(SliceBuffer slice) {
        arbitrages = slice.addNumber("arbitrages");
        score = slice.addNumber("score");
        negativity = slice.addNumber("scoreNegative");
        rise = slice.addNumber("scoreRising");
        roughness = slice.addNumber("scoreRough");
    }

    /** The rows whose spread is negative or rises, or whose annuity is negative. */
    int count() {
        return count;
    }

    /** A row with no spread, which defaults have wiped out, fails every comparison and so counts for nothing. */
    void write(double[] spreads, double[] annuities) {
        count = 0;
        double negative = 0;
        double rising = 0;
        double rough = 0;
        for (int i = 0; i < spreads.length; i++) {
            boolean rises = i > 0 && spreads[i] > spreads[i - 1] + SMALLEST_ARBITRAGE;
            boolean pays = Double.isNaN(spreads[i]) || annuities[i] > SmileRows.before(annuities, i);
            count += rises || !pays || spreads[i] < -SMALLEST_ARBITRAGE ? 1 : 0;
            negative += beyond(-spreads[i], SMALLEST_ARBITRAGE);
            for (int j = Math.min(i + FOLLOWERS, spreads.length - 1); j > i; j--) {
                rising += beyond(spreads[j] - spreads[i], SMALLEST_ARBITRAGE);
            }
            if (i > 0 && i < spreads.length - 1) {
                double bend = beyond(2 * spreads[i] - spreads[i - 1] - spreads[i + 1], 0);
                rough += bend * bend;
            }
        }
        arbitrages.set(count);
        score.set(negative + rising + rough);
        negativity.set(negative);
        rise.set(rising);
        roughness.set(rough);
    }

    private static double beyond(double amount, double least) {
        return amount > least ? amount : 0;
    }
}
