package io.smilefeed.app.simulator;

import io.smilefeed.core.math.Normal;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.slice.Decimals;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** A credit index with its names and tranches, all priced from one law of losses. */
final class CreditQuotes {
    private static final int[] YEARS = {3, 5, 7, 10};
    private static final double[] POINTS = {0, 0.03, 0.07, 0.1, 0.15, 1};

    /** Tranches that attach below this trade upfront, and the rest on spread. */
    private static final double UPFRONT_BELOW = 0.07;

    private static final int COUPON_BP = 100;
    private static final double RECOVERY = 0.4;
    private static final double MEDIAN_HAZARD = 0.008;
    private static final double HAZARD_DISPERSION = 0.55;

    /** Swings are shares of a quote's protection. The index and its tranches stay close, or they would hold an arbitrage. */
    private static final double NAME_SWING = 0.01;

    private static final double INDEX_SWING = 0.001;
    private static final double TRANCHE_SWING = 0.002;

    private record Legs(double protection, double annuity) {
        double spread() {
            return protection / annuity;
        }
    }

    private final LocalDate asOf;
    private final RateLevels rates;
    private final double[] hazards;
    private final List<LocalDate> dates = new ArrayList<>();
    private final List<double[]> defaults = new ArrayList<>();

    CreditQuotes(LocalDate asOf, RateLevels rates, int names, SplittableRandom random) {
        this.asOf = asOf;
        this.rates = rates;
        hazards = random.doubles(names, 0.005, 0.995)
                .map(rank -> MEDIAN_HAZARD * StrictMath.exp(HAZARD_DISPERSION * Normal.inverseCdf(rank)))
                .toArray();
        for (LocalDate date = maturity(YEARS[YEARS.length - 1]); date.isAfter(asOf); date = date.minusMonths(3)) {
            LocalDate by = date;
            dates.add(0, by);
            defaults.add(
                    0,
                    PoolLosses.defaults(Arrays.stream(hazards)
                            .map(h -> defaultChance(h, by))
                            .toArray()));
        }
    }

    List<SyntheticQuote> quotes(String index) {
        List<SyntheticQuote> quotes = new ArrayList<>();
        for (int i = 0; i < hazards.length; i++) {
            String name = String.format(Locale.ROOT, "ISSUER%03d", i + 1);
            double hazard = hazards[i];
            quotes.add(new SyntheticQuote(
                    QuoteKeys.parse("INDEX_CDS/WEIGHT/" + index + "/" + name),
                    1.0 / hazards.length,
                    QuoteKind.STATIC,
                    0));
            addCurve(quotes, name, date -> defaultChance(hazard, dates.get(date)), QuoteKind.NAME, NAME_SWING);
        }
        addCurve(quotes, index, date -> expected(date, share -> share), QuoteKind.INDEX, INDEX_SWING);
        for (int years : YEARS) {
            for (int i = 1; i < POINTS.length; i++) {
                quotes.add(tranche(index, years, POINTS[i - 1], POINTS[i]));
            }
        }
        return quotes;
    }

    private void addCurve(
            List<SyntheticQuote> quotes, String name, IntToDoubleFunction defaulted, QuoteKind kind, double swing) {
        String entity = name + "/SNRFOR/USD";
        quotes.add(SyntheticQuote.of("RECOVERY_RATE/RATE/" + entity, RECOVERY, QuoteKind.STATIC, 0));
        for (int years : YEARS) {
            double spread = legs(years, date -> (1 - RECOVERY) * defaulted.applyAsDouble(date), defaulted)
                    .spread();
            quotes.add(
                    SyntheticQuote.of("CDS/CREDIT_SPREAD/" + entity + "/" + years + "Y", spread, kind, swing * spread));
        }
    }

    private SyntheticQuote tranche(String index, int years, double attach, double detach) {
        DoubleUnaryOperator lost = share -> layer(share * (1 - RECOVERY), attach, detach);
        DoubleUnaryOperator gone = share -> lost.applyAsDouble(share) + layer(share * RECOVERY, 1 - detach, 1 - attach);
        Legs legs = legs(years, date -> expected(date, lost), date -> expected(date, gone));
        String tranche = index + "/" + years + "Y/" + Decimals.plain(attach) + "/" + Decimals.plain(detach);
        if (attach < UPFRONT_BELOW) {
            return SyntheticQuote.of(
                    "INDEX_CDS_TRANCHE/PRICE/" + tranche + "/" + COUPON_BP,
                    legs.protection - COUPON_BP / 1e4 * legs.annuity,
                    QuoteKind.TRANCHE,
                    TRANCHE_SWING * legs.protection);
        }
        return SyntheticQuote.of(
                "INDEX_CDS_TRANCHE/CREDIT_SPREAD/" + tranche,
                legs.spread(),
                QuoteKind.TRANCHE,
                TRANCHE_SWING * legs.spread());
    }

    /** Both legs per unit of notional, from the expected shares lost and no longer outstanding at each coupon date. */
    private Legs legs(int years, IntToDoubleFunction lost, IntToDoubleFunction gone) {
        double protection = 0;
        double annuity = 0;
        double start = 0;
        double lostBefore = 0;
        double goneBefore = 0;
        int last = dates.indexOf(maturity(years));
        for (int date = 0; date <= last; date++) {
            double end = time(dates.get(date));
            double lostNow = lost.applyAsDouble(date);
            double goneNow = gone.applyAsDouble(date);
            protection += (lostNow - lostBefore) * rates.discount((start + end) / 2);
            annuity += (end - start) * RateLevels.ACT_360 * (1 - (goneBefore + goneNow) / 2) * rates.discount(end);
            start = end;
            lostBefore = lostNow;
            goneBefore = goneNow;
        }
        return new Legs(protection, annuity);
    }

    /** The mean, at a coupon date, of a function of the share of names in default. */
    private double expected(int date, DoubleUnaryOperator ofShare) {
        double[] law = defaults.get(date);
        double sum = 0;
        for (int k = 0; k < law.length; k++) {
            sum += law[k] * ofShare.applyAsDouble((double) k / hazards.length);
        }
        return sum;
    }

    private static double layer(double amount, double from, double to) {
        return Math.max(0, Math.min(amount, to) - from) / (to - from);
    }

    /** Hazard rises with time, as it does for sound names. */
    private double defaultChance(double hazard, LocalDate by) {
        double time = time(by);
        return -StrictMath.expm1(-hazard * time * (0.4 + 0.12 * time));
    }

    /** Maturities roll on 20 March and 20 September, to 20 June and 20 December. */
    private LocalDate maturity(int years) {
        LocalDate roll = LocalDate.of(asOf.getYear(), 9, 20);
        while (roll.isAfter(asOf)) {
            roll = roll.minusMonths(6);
        }
        return roll.plusMonths(3).plusYears(years);
    }

    private double time(LocalDate date) {
        return ChronoUnit.DAYS.between(asOf, date) / 365.0;
    }
}
