package io.smilefeed.perf.rows;

import static com.opengamma.strata.basics.index.IborIndices.EUR_EURIBOR_6M;

import com.opengamma.strata.basics.currency.Currency;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.collect.array.DoubleMatrix;
import com.opengamma.strata.market.ValueType;
import com.opengamma.strata.market.curve.Curves;
import com.opengamma.strata.market.curve.InterpolatedNodalCurve;
import com.opengamma.strata.market.curve.interpolator.CurveExtrapolators;
import com.opengamma.strata.market.curve.interpolator.CurveInterpolator;
import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.pricer.capfloor.IborCapletFloorletVolatilities;
import com.opengamma.strata.pricer.capfloor.IborCapletFloorletVolatilitiesName;
import com.opengamma.strata.pricer.capfloor.SurfaceIborCapletFloorletVolatilityBootstrapDefinition;
import com.opengamma.strata.pricer.capfloor.SurfaceIborCapletFloorletVolatilityBootstrapper;
import com.opengamma.strata.pricer.option.RawOptionData;
import com.opengamma.strata.pricer.rate.ImmutableRatesProvider;
import com.opengamma.strata.pricer.rate.RatesProvider;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.quote.VolType;
import io.smilefeed.core.slice.Decimals;
import io.smilefeed.perf.market.BenchMarket;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Strata's caplet stripper on a day's fixed-strike 6M Euribor caps, and on the curves that we published. */
final class StrataCaps {
    /** The tolerance on a caplet vol against any reference, as a normal vol. */
    static final double TOLERANCE = 0.1e-4;

    private static final String SURFACE = "caplet/EUR-EURIBOR-6M/";

    private final LocalDate asOf;
    private final List<Period> terms;
    private final List<Double> strikes;
    /** By term and strike. Strata reads NaN as no quote. */
    private final double[][] flatVols;

    private final ValueType volType;
    private final SurfaceIborCapletFloorletVolatilityBootstrapDefinition definition;

    /** With {@code STEP_UPPER} in time this is our piecewise-constant strip, and with {@code LINEAR} our linear one. */
    StrataCaps(BenchMarket market, CurveInterpolator inTime) {
        asOf = market.asOf();
        List<Tick> quotes =
                market.quotes().stream().filter(tick -> isCap(tick.key())).toList();
        terms = quotes.stream()
                .map(tick -> key(tick).term().months())
                .distinct()
                .sorted()
                .map(Period::ofMonths)
                .toList();
        strikes = quotes.stream()
                .map(tick -> key(tick).strike())
                .distinct()
                .sorted()
                .toList();
        flatVols = DoubleMatrix.filled(terms.size(), strikes.size(), Double.NaN).toArray();
        quotes.forEach(this::take);
        volType =
                key(quotes.get(0)).type() == VolType.NORMAL ? ValueType.NORMAL_VOLATILITY : ValueType.BLACK_VOLATILITY;
        definition = SurfaceIborCapletFloorletVolatilityBootstrapDefinition.of(
                IborCapletFloorletVolatilitiesName.of("caplets"),
                EUR_EURIBOR_6M,
                DayCounts.ACT_365F,
                inTime,
                CurveInterpolators.LINEAR);
    }

    static boolean isCap(QuoteKey key) {
        return key instanceof QuoteKey.CapVol cap
                && !cap.relative()
                && cap.indexTenor().months() == 6;
    }

    /** The EUR day with no caps but those that Strata strips too. */
    static BenchMarket market(String... settings) {
        return BenchMarket.eur(settings).only(key -> isCap(key) || !(key instanceof QuoteKey.CapVol));
    }

    /** A graph's curves, as Strata takes them. */
    RatesProvider curves(Map<String, Slice> slices) {
        return ImmutableRatesProvider.builder(asOf)
                .discountCurve(Currency.EUR, curve(slices, StrataCurves.ESTR))
                .iborIndexCurve(EUR_EURIBOR_6M, curve(slices, StrataCurves.EURIBOR))
                .build();
    }

    /** Takes a new flat vol, and strips its strike alone. */
    IborCapletFloorletVolatilities stripStrike(Tick tick, RatesProvider curves) {
        int column = take(tick);
        return strip(
                DoubleArray.of(key(tick).strike()),
                DoubleMatrix.of(terms.size(), 1, (row, only) -> flatVols[row][column]),
                curves);
    }

    IborCapletFloorletVolatilities stripGrid(RatesProvider curves) {
        return strip(DoubleArray.copyOf(strikes), DoubleMatrix.copyOf(flatVols), curves);
    }

    /** The largest difference between our caplet vols and Strata's, over every strike. */
    double difference(Map<String, Slice> ours, IborCapletFloorletVolatilities peer) {
        return strikes.stream()
                .mapToDouble(strike -> difference(ours, peer, strike))
                .max()
                .orElseThrow();
    }

    /** The largest difference at one strike. A lognormal one is scaled by the forward, to compare with a normal one. */
    double difference(Map<String, Slice> ours, IborCapletFloorletVolatilities peer, double strike) {
        Slice slice = Objects.requireNonNull(ours.get(SURFACE + Decimals.plain(strike)));
        return IntStream.range(0, slice.rows())
                .mapToDouble(row -> {
                    double forward = slice.column("forward").number(row);
                    double miss = slice.column("vol").number(row)
                            - peer.volatility(slice.column("time").number(row), strike, forward);
                    return Math.abs(miss) * (volType.equals(ValueType.NORMAL_VOLATILITY) ? 1 : forward);
                })
                .max()
                .orElseThrow();
    }

    static void requireSame(double difference) {
        if (!(difference < TOLERANCE)) {
            throw new IllegalStateException("A caplet vol is " + difference + " from Strata's");
        }
    }

    static QuoteKey.CapVol key(Tick tick) {
        return (QuoteKey.CapVol) tick.key();
    }

    private int take(Tick tick) {
        int column = strikes.indexOf(key(tick).strike());
        flatVols[terms.indexOf(Period.ofMonths(key(tick).term().months()))][column] = tick.value();
        return column;
    }

    private IborCapletFloorletVolatilities strip(DoubleArray columns, DoubleMatrix vols, RatesProvider curves) {
        return SurfaceIborCapletFloorletVolatilityBootstrapper.DEFAULT
                .calibrate(
                        definition,
                        asOf.atStartOfDay(ZoneOffset.UTC),
                        RawOptionData.of(terms, columns, ValueType.STRIKE, vols, volType),
                        curves)
                .getVolatilities();
    }

    private static InterpolatedNodalCurve curve(Map<String, Slice> slices, String surface) {
        Slice nodes = Objects.requireNonNull(slices.get(surface + "/nodes"));
        return InterpolatedNodalCurve.of(
                Curves.discountFactors(surface, DayCounts.ACT_365F),
                DoubleArray.ofUnsafe(nodes.column("time").numbers()),
                DoubleArray.ofUnsafe(nodes.column("discountFactor").numbers()),
                CurveInterpolators.LOG_LINEAR,
                CurveExtrapolators.EXPONENTIAL,
                CurveExtrapolators.LOG_LINEAR);
    }
}
