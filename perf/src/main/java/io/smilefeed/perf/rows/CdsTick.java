package io.smilefeed.perf.rows;

import static java.util.Objects.requireNonNull;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.StandardId;
import com.opengamma.strata.basics.currency.Currency;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import com.opengamma.strata.basics.schedule.Frequency;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.market.curve.CurveName;
import com.opengamma.strata.market.curve.NodalCurve;
import com.opengamma.strata.pricer.credit.ConstantRecoveryRates;
import com.opengamma.strata.pricer.credit.CreditDiscountFactors;
import com.opengamma.strata.pricer.credit.FastCreditCurveCalibrator;
import com.opengamma.strata.pricer.credit.IsdaCreditDiscountFactors;
import com.opengamma.strata.pricer.credit.RecoveryRates;
import com.opengamma.strata.product.TradeInfo;
import com.opengamma.strata.product.common.BuySell;
import com.opengamma.strata.product.credit.Cds;
import com.opengamma.strata.product.credit.ResolvedCdsTrade;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.hazard.CdsDates;
import io.smilefeed.calibrators.hazard.HazardModel;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.perf.market.BenchMarket;
import io.smilefeed.perf.market.Wobble;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One hazard curve, with its Jacobian, after one of its spreads moves. All the spreads of all names move in turn. */
@State(Scope.Thread)
public class CdsTick {
    private static final double STEP = 1e-4;
    private static final double SURVIVAL_TOLERANCE = 1e-10;
    private static final StandardId ENTITY = StandardId.of("smilefeed", "name");
    private static final CurveName CURVE = CurveName.of("hazard");

    /** What Strata needs of a name, resolved ahead of the timing. */
    private record Name(
            List<ResolvedCdsTrade> trades, Map<Term, Double> spreads, DoubleArray upfronts, RecoveryRates recovery) {}

    private final Map<String, Name> names = new HashMap<>();
    private final ReferenceData referenceData = ReferenceData.standard();
    private Graph graph;
    private Wobble ticks;
    private LocalDate asOf;
    private CreditDiscountFactors discounting;

    @Setup
    public void setUp() {
        BenchMarket market = BenchMarket.credit().only(key -> !(key instanceof QuoteKey.CdsUpfront));
        BenchMarket spreads = market.only(key -> key instanceof QuoteKey.CdsSpread);
        asOf = market.asOf();
        graph = market.graph(CurveModel.NAME, HazardModel.NAME);
        ticks = spreads.wobble(STEP);
        Map<String, Slice> slices = BenchMarket.slices(graph);
        Slice curve = requireNonNull(slices.get("curve/USD-SOFR/nodes"));
        DoubleArray times = DoubleArray.copyOf(curve.column("time").numbers());
        DoubleArray zeroRates = DoubleArray.copyOf(
                        curve.column("discountFactor").numbers())
                .combine(times, (factor, time) -> -Math.log(factor) / time);
        discounting = IsdaCreditDiscountFactors.of(
                Currency.USD, asOf, CurveName.of("SOFR"), times, zeroRates, DayCounts.ACT_365F);
        spreads.quotes().stream()
                .collect(Collectors.groupingBy(tick -> key(tick).name()))
                .forEach((name, quotes) -> names.put(
                        name,
                        resolve(
                                quotes,
                                requireNonNull(slices.get(surface(name))).number("recovery"))));

        Tick tick = ticks.next();
        graph.accept(tick);
        NodalCurve peer = calibrate(tick);
        Slice ours =
                requireNonNull(BenchMarket.slices(graph).get(surface(key(tick).name())));
        for (int node = 0; node < peer.getParameterCount(); node++) {
            double survival =
                    Math.exp(-peer.getXValues().get(node) * peer.getYValues().get(node));
            if (!(Math.abs(ours.column("survival").number(node) - survival) < SURVIVAL_TOLERANCE)) {
                throw new IllegalStateException(ours + " differs from Strata's " + peer);
            }
        }
    }

    @Benchmark
    public int ours() {
        graph.accept(ticks.next());
        return graph.cycle(0, BenchMarket.DISCARD);
    }

    @Benchmark
    public NodalCurve peer() {
        return calibrate(ticks.next());
    }

    private NodalCurve calibrate(Tick tick) {
        Name name = requireNonNull(names.get(key(tick).name()));
        name.spreads.put(key(tick).term(), tick.value());
        return FastCreditCurveCalibrator.standard()
                .calibrate(
                        name.trades,
                        DoubleArray.copyOf(name.spreads.values()),
                        name.upfronts,
                        CURVE,
                        asOf,
                        discounting,
                        name.recovery,
                        referenceData);
    }

    private Name resolve(List<Tick> quotes, double recovery) {
        Map<Term, Double> spreads = new TreeMap<>();
        quotes.forEach(tick -> spreads.put(key(tick).term(), tick.value()));
        return new Name(
                spreads.keySet().stream().map(this::trade).toList(),
                spreads,
                DoubleArray.filled(spreads.size()),
                ConstantRecoveryRates.of(ENTITY, asOf, recovery));
    }

    private ResolvedCdsTrade trade(Term term) {
        Cds cds = Cds.of(
                BuySell.BUY,
                ENTITY,
                Currency.USD,
                1,
                CdsDates.payment(CdsDates.quarterOnOrBefore(asOf)),
                CdsDates.maturity(asOf, term),
                Frequency.P3M,
                HolidayCalendarIds.SAT_SUN,
                0.01);
        return ResolvedCdsTrade.builder()
                .product(cds.resolve(referenceData))
                .info(TradeInfo.of(asOf))
                .build();
    }

    private static QuoteKey.CdsSpread key(Tick tick) {
        return (QuoteKey.CdsSpread) tick.key();
    }

    private static String surface(String name) {
        return "hazard/" + name + "/nodes";
    }
}
