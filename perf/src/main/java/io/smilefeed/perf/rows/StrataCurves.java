package io.smilefeed.perf.rows;

import static com.opengamma.strata.basics.currency.Currency.EUR;
import static com.opengamma.strata.basics.date.HolidayCalendarIds.EUTA;
import static com.opengamma.strata.basics.index.IborIndices.EUR_EURIBOR_6M;
import static com.opengamma.strata.basics.index.OvernightIndices.EUR_ESTR;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.StandardId;
import com.opengamma.strata.basics.date.BusinessDayAdjustment;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.DaysAdjustment;
import com.opengamma.strata.basics.date.Tenor;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.data.ImmutableMarketData;
import com.opengamma.strata.market.ValueType;
import com.opengamma.strata.market.curve.CurveGroupName;
import com.opengamma.strata.market.curve.CurveName;
import com.opengamma.strata.market.curve.CurveNode;
import com.opengamma.strata.market.curve.CurveNodeDate;
import com.opengamma.strata.market.curve.InterpolatedNodalCurveDefinition;
import com.opengamma.strata.market.curve.RatesCurveGroupDefinition;
import com.opengamma.strata.market.curve.interpolator.CurveExtrapolators;
import com.opengamma.strata.market.curve.interpolator.CurveInterpolators;
import com.opengamma.strata.market.curve.node.FixedIborSwapCurveNode;
import com.opengamma.strata.market.curve.node.FixedOvernightSwapCurveNode;
import com.opengamma.strata.market.curve.node.FraCurveNode;
import com.opengamma.strata.market.curve.node.IborFixingDepositCurveNode;
import com.opengamma.strata.market.curve.node.TermDepositCurveNode;
import com.opengamma.strata.market.observable.QuoteId;
import com.opengamma.strata.pricer.curve.RatesCurveCalibrator;
import com.opengamma.strata.pricer.rate.RatesProvider;
import com.opengamma.strata.product.deposit.type.IborFixingDepositTemplate;
import com.opengamma.strata.product.deposit.type.TermDepositConventions;
import com.opengamma.strata.product.deposit.type.TermDepositTemplate;
import com.opengamma.strata.product.fra.type.FraTemplate;
import com.opengamma.strata.product.swap.type.FixedIborSwapConventions;
import com.opengamma.strata.product.swap.type.FixedIborSwapTemplate;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapConvention;
import com.opengamma.strata.product.swap.type.FixedOvernightSwapTemplate;
import com.opengamma.strata.product.swap.type.FixedRateSwapLegConvention;
import com.opengamma.strata.product.swap.type.ImmutableFixedOvernightSwapConvention;
import com.opengamma.strata.product.swap.type.OvernightRateSwapLegConvention;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.perf.market.BenchMarket;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Strata's calibrator on the ESTR and 6M Euribor curves, with our conventions, nodes and interpolation. */
final class StrataCurves {
    static final String ESTR = "curve/EUR-ESTR";
    static final String EURIBOR = "curve/EUR-EURIBOR-6M";

    private static final ReferenceData REFERENCE = ReferenceData.standard();
    private static final FixedOvernightSwapConvention OVERNIGHT_SWAP = ImmutableFixedOvernightSwapConvention.of(
            "ESTR",
            FixedRateSwapLegConvention.of(
                            EUR,
                            DayCounts.ACT_360,
                            Frequency.P12M,
                            BusinessDayAdjustment.of(BusinessDayConventions.MODIFIED_FOLLOWING, EUTA))
                    .toBuilder()
                    .paymentDateOffset(DaysAdjustment.ofBusinessDays(1, EUTA))
                    .build(),
            OvernightRateSwapLegConvention.of(EUR_ESTR, Frequency.P12M, 1),
            DaysAdjustment.ofBusinessDays(2, EUTA));

    private final LocalDate asOf;
    private final Map<QuoteId, Double> values = new HashMap<>();
    private final Map<String, QuoteId> ids = new HashMap<>();
    private final RatesCurveGroupDefinition group;

    StrataCurves(BenchMarket market, Graph ours) {
        asOf = market.asOf();
        market.quotes().forEach(tick -> values.put(id(tick.key()), tick.value()));
        Curve estr = ours.find(ESTR, Curve.class).orElseThrow();
        Curve euribor = ours.find(EURIBOR, Curve.class).orElseThrow();
        group = RatesCurveGroupDefinition.builder()
                .name(CurveGroupName.of("EUR"))
                .addCurve(definition(estr, 0), EUR, EUR_ESTR)
                .addForwardCurve(definition(euribor, estr.quotes().size()), EUR_EURIBOR_6M)
                .build();
    }

    static double discount(RatesProvider curves, String surface, double time) {
        return curves.findData(CurveName.of(surface)).orElseThrow().yValue(time);
    }

    RatesProvider calibrate(Tick tick) {
        values.put(id(tick.key()), tick.value());
        return RatesCurveCalibrator.standard().calibrate(group, ImmutableMarketData.of(asOf, values), REFERENCE);
    }

    private QuoteId id(QuoteKey key) {
        return ids.computeIfAbsent(key.text(), text -> QuoteId.of(StandardId.of("quote", text)));
    }

    private InterpolatedNodalCurveDefinition definition(Curve curve, int firstQuote) {
        List<LocalDate> dates = curve.pillarDates();
        return InterpolatedNodalCurveDefinition.builder()
                .name(CurveName.of(curve.id()))
                .xValueType(ValueType.YEAR_FRACTION)
                .yValueType(ValueType.DISCOUNT_FACTOR)
                .dayCount(DayCounts.ACT_365F)
                .interpolator(CurveInterpolators.LOG_LINEAR)
                .extrapolatorLeft(CurveExtrapolators.EXPONENTIAL)
                .extrapolatorRight(CurveExtrapolators.LOG_LINEAR)
                .nodes(IntStream.range(0, dates.size())
                        .mapToObj(i -> node(curve.quotes().get(firstQuote + i).key(), CurveNodeDate.of(dates.get(i))))
                        .toList())
                .build();
    }

    private CurveNode node(QuoteKey key, CurveNodeDate date) {
        if (key instanceof QuoteKey.Swap swap) {
            Tenor tenor =
                    Tenor.of(Period.of(0, swap.term().months(), swap.term().days()));
            return swap.floatTenor().equals(Term.OVERNIGHT)
                    ? FixedOvernightSwapCurveNode.of(FixedOvernightSwapTemplate.of(tenor, OVERNIGHT_SWAP), id(key))
                            .withDate(date)
                    : FixedIborSwapCurveNode.of(
                                    FixedIborSwapTemplate.of(tenor, FixedIborSwapConventions.EUR_FIXED_1Y_EURIBOR_6M),
                                    id(key))
                            .withDate(date);
        }
        if (key instanceof QuoteKey.Fra fra) {
            return FraCurveNode.of(FraTemplate.of(Period.ofMonths(fra.start().months()), EUR_EURIBOR_6M), id(key))
                    .withDate(date);
        }
        return ((QuoteKey.Deposit) key).term().equals(Term.OVERNIGHT)
                ? TermDepositCurveNode.of(
                                TermDepositTemplate.of(Period.ofDays(1), TermDepositConventions.EUR_SHORT_DEPOSIT_T0),
                                id(key))
                        .withDate(date)
                : IborFixingDepositCurveNode.of(IborFixingDepositTemplate.of(EUR_EURIBOR_6M), id(key))
                        .withDate(date);
    }
}
