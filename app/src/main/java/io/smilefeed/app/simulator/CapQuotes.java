package io.smilefeed.app.simulator;

import io.smilefeed.core.math.Bachelier;
import io.smilefeed.core.slice.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A grid of flat normal cap vols, each implied from the sum of its caplets so that the grid strips. */
final class CapQuotes {
    private static final int[] YEARS = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20};

    /** Strikes are whole basis points, spread evenly over this range about the short rate. */
    private static final int STRIKE_RANGE_BP = 500;

    private static final int USUAL_STEP_BP = 25;
    private static final double SWING = 0.2e-4;
    private static final double HIGHEST_VOL = 0.05;
    private static final int BISECTIONS = 26;

    private record Caplet(double time, double forward, double weight) {}

    private final RateLevels levels;
    private final boolean inArrears;
    private final double period;
    private final double spread;

    private CapQuotes(RateLevels levels, boolean inArrears, double period, double spread) {
        this.levels = levels;
        this.inArrears = inArrears;
        this.period = period;
        this.spread = spread;
    }

    static List<SyntheticQuote> euribor(RateLevels levels, double spread, int strikes) {
        return new CapQuotes(levels, false, 0.5, spread).grid("EUR", "6M", 50, strikes);
    }

    static List<SyntheticQuote> sofr(RateLevels levels, int strikes) {
        return new CapQuotes(levels, true, 0.25, 0).grid("USD", "1D", 150, strikes);
    }

    private List<SyntheticQuote> grid(String currency, String tenor, int lowestBp, int strikes) {
        int widestBp = STRIKE_RANGE_BP / Math.max(1, strikes);
        int stepBp = widestBp < USUAL_STEP_BP ? widestBp : widestBp - widestBp % USUAL_STEP_BP;
        List<SyntheticQuote> quotes = new ArrayList<>();
        for (int years : YEARS) {
            List<Caplet> caplets = caplets(years);
            for (int i = 0; i < strikes; i++) {
                double strike = (lowestBp + i * stepBp) / 1e4;
                String key = "CAPFLOOR/RATE_NVOL/" + currency + "/" + years + "Y/" + tenor + "/0/0/"
                        + Decimals.plain(strike);
                quotes.add(SyntheticQuote.of(key, flatVol(caplets, strike), QuoteKind.CAP, SWING));
            }
        }
        return quotes;
    }

    private List<Caplet> caplets(int years) {
        List<Caplet> caplets = new ArrayList<>();
        for (int i = inArrears ? 0 : 1; i * period < years; i++) {
            double start = i * period;
            double end = start + period;
            caplets.add(new Caplet(
                    inArrears ? start + period / 3 : start, levels.forward(start, end, spread), levels.discount(end)));
        }
        return caplets;
    }

    private double flatVol(List<Caplet> caplets, double strike) {
        double target =
                timeValue(caplets, strike, caplet -> levels.normalVol(caplet.time, period, strike - caplet.forward));
        double low = 0;
        double high = HIGHEST_VOL;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (timeValue(caplets, strike, caplet -> middle) < target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private static double timeValue(List<Caplet> caplets, double strike, ToDoubleFunction<Caplet> vol) {
        double sum = 0;
        for (Caplet caplet : caplets) {
            sum += caplet.weight * Bachelier.timeValue(caplet.forward, strike, caplet.time, vol.applyAsDouble(caplet));
        }
        return sum;
    }
}
