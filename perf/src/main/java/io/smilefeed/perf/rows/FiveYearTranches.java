package io.smilefeed.perf.rows;

import static java.util.Objects.requireNonNull;

import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.hazard.CdsDates;
import io.smilefeed.calibrators.hazard.HazardModel;
import io.smilefeed.calibrators.tranche.BaseCorrelationModel;
import io.smilefeed.core.Slice;
import io.smilefeed.core.credit.CorrelationSmile;
import io.smilefeed.core.credit.SurvivalCurve;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.curve.DiscountCurve;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.perf.market.BenchMarket;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The 5Y tranches of the benchmark's credit day, on both sides: our graph, and the {@link PlainCopula}. */
final class FiveYearTranches {
    private static final Term TERM = Term.parse("5Y");
    private static final double CORRELATION_TOLERANCE = 1e-5;
    private static final int FACTOR_POINTS_STEP = 8;
    private static final int MOST_FACTOR_POINTS = 400;

    final BenchMarket market = BenchMarket.credit().only(key -> !isOfAnotherTerm(key));

    private final Graph graph = market.graph(CurveModel.NAME, HazardModel.NAME, BaseCorrelationModel.NAME);

    /** The peer takes its hazard curves from our calibrator, which is a ten-thousandth of its time. */
    private final Graph hazards = market.graph(CurveModel.NAME, HazardModel.NAME);

    private final List<String> names = new ArrayList<>();
    private final Map<Double, PlainCopula.Contract> stack = new TreeMap<>();
    private final List<PlainCopula.Contract> index = new ArrayList<>();
    private final List<LocalDate> dates = new ArrayList<>(List.of(market.asOf()));
    private final PlainCopula peer;
    private String indexName = "";
    private int factorPoints;

    FiveYearTranches() {
        LocalDate quarter = CdsDates.quarterOnOrBefore(market.asOf());
        while (quarter.isBefore(CdsDates.maturity(market.asOf(), TERM))) {
            quarter = quarter.plusMonths(3);
            dates.add(quarter);
        }
        for (Tick tick : market.quotes()) {
            if (tick.key() instanceof QuoteKey.IndexWeight weight) {
                indexName = weight.index();
                names.add(weight.name());
            }
            takeTranche(tick);
        }
        for (Tick tick : market.quotes()) {
            if (tick.key() instanceof QuoteKey.CdsSpread cds
                    && cds.name().equals(indexName)
                    && cds.term().compareTo(TERM) <= 0) {
                index.add(new PlainCopula.Contract(
                        dates.indexOf(CdsDates.maturity(market.asOf(), cds.term())), 0, 1, tick.value(), 0));
            }
        }
        index.sort(Comparator.comparing(PlainCopula.Contract::lastDate));
        Map<String, Slice> slices = BenchMarket.slices(hazards);
        peer = plainCopula(slices);
        slices.values().forEach(this::takeCurve);
        peer.scaleTo(index);
    }

    /** Whether a key is of a tranche that has a base correlation. */
    static boolean isSolvedTranche(QuoteKey key) {
        return (key instanceof QuoteKey.TrancheUpfront upfront && upfront.detachment() < 1)
                || (key instanceof QuoteKey.TrancheSpread spread && spread.detachment() < 1);
    }

    /** Whether a key is of a constituent's spread that the 5Y pool depends on. */
    boolean isNameSpread(QuoteKey key) {
        return key instanceof QuoteKey.CdsSpread cds
                && names.contains(cds.name())
                && cds.term().compareTo(TERM) <= 0;
    }

    /** Gives a tick to both sides, and the peer the fewest factor points with which they agree. */
    void agreeOn(Tick tick) {
        graph.accept(tick);
        Slice smile = requireNonNull(BenchMarket.slices(graph).get("base-correlation/" + indexName + "/" + TERM));
        double[] ours = stack.keySet().stream()
                .mapToDouble(CorrelationSmile.of(smile)::correlation)
                .toArray();
        for (factorPoints = 4 * FACTOR_POINTS_STEP;
                factorPoints <= MOST_FACTOR_POINTS;
                factorPoints += FACTOR_POINTS_STEP) {
            double[] theirs = peer(tick);
            if (IntStream.range(0, ours.length).allMatch(j -> Math.abs(ours[j] - theirs[j]) < CORRELATION_TOLERANCE)) {
                return;
            }
        }
        throw new IllegalStateException("The plain recursion does not give " + Arrays.toString(ours));
    }

    /** A whole cycle, so the smile to 100% and its Jacobian come on top of what the peer works out. */
    int ours(Tick tick) {
        graph.accept(tick);
        return graph.cycle(0, BenchMarket.DISCARD);
    }

    double[] peer(Tick tick) {
        if (tick.key() instanceof QuoteKey.CdsSpread) {
            hazards.accept(tick);
            hazards.cycle(
                    0, (envelope, key, slice) -> takeCurve(requireNonNull(slice).toSlice()));
            peer.scaleTo(index);
        }
        takeTranche(tick);
        return peer.bootstrap(List.copyOf(stack.values()), factorPoints);
    }

    private PlainCopula plainCopula(Map<String, Slice> slices) {
        DiscountCurve curve = DiscountCurve.of(requireNonNull(slices.get("curve/USD-SOFR/nodes")));
        double[] times = dates.stream()
                .mapToDouble(date -> CurveTime.between(market.asOf(), date))
                .toArray();
        double[] midDiscounts = new double[times.length];
        double[] premiums = new double[times.length];
        for (int date = 1; date < times.length; date++) {
            midDiscounts[date] = curve.discount((times[date - 1] + times[date]) / 2);
            premiums[date] = (times[date] - times[date - 1])
                    * CurveTime.DAYS_PER_YEAR
                    / CdsDates.ACCRUAL_DAYS_PER_YEAR
                    * curve.discount(CurveTime.between(market.asOf(), CdsDates.payment(dates.get(date))));
        }
        double recovery =
                requireNonNull(slices.get("hazard/" + names.get(0) + "/nodes")).number("recovery");
        return new PlainCopula(times, midDiscounts, premiums, names.size(), recovery);
    }

    private void takeCurve(Slice slice) {
        int name = slice.surface().startsWith("hazard/")
                ? names.indexOf(slice.surface().substring("hazard/".length()))
                : -1;
        if (name >= 0) {
            peer.setCurve(name, SurvivalCurve.of(slice));
        }
    }

    private void takeTranche(Tick tick) {
        int last = dates.size() - 1;
        if (tick.key() instanceof QuoteKey.TrancheUpfront key && isSolvedTranche(key)) {
            stack.put(
                    key.detachment(),
                    new PlainCopula.Contract(last, key.attachment(), key.detachment(), key.coupon(), tick.value()));
        } else if (tick.key() instanceof QuoteKey.TrancheSpread key && isSolvedTranche(key)) {
            stack.put(
                    key.detachment(),
                    new PlainCopula.Contract(last, key.attachment(), key.detachment(), tick.value(), 0));
        }
    }

    private static boolean isOfAnotherTerm(QuoteKey key) {
        return (key instanceof QuoteKey.TrancheUpfront upfront
                        && !upfront.term().equals(TERM))
                || (key instanceof QuoteKey.TrancheSpread spread
                        && !spread.term().equals(TERM));
    }
}
