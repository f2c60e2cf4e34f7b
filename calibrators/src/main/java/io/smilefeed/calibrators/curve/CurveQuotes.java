package io.smilefeed.calibrators.curve;

import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.config.IndexConvention;
import io.smilefeed.config.Market;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The quotes that bear on one index's curve. Choosing them is cheap and happens with every plan; their schedules are
 * built only for a new curve.
 */
record CurveQuotes(
        IndexConvention index,
        List<Quote<QuoteKey.Deposit>> deposits,
        List<Quote<QuoteKey.RateFuture>> futures,
        List<Quote<QuoteKey.Fra>> fras,
        List<Quote<QuoteKey.Swap>> swaps,
        List<SwapAndBasis> bases) {

    /** A future is quoted as 100 less its rate in percent. */
    private static final double PER_POINT = -0.01;

    /** A swap on another tenor, and the basis that carries it to this one. */
    record SwapAndBasis(Quote<QuoteKey.Swap> swap, Quote<QuoteKey.Basis> basis) {}

    static CurveQuotes of(Plan plan, IndexConvention index) {
        Market market = plan.market();
        List<Quote<QuoteKey.Swap>> allSwaps = plan.quotes(QuoteKey.Swap.class);
        List<Quote<QuoteKey.Swap>> swaps = only(allSwaps, key -> isOn(market, index, key.index(), key.floatTenor()));
        boolean termIndex = !index.isOvernight();
        boolean futuresOn = termIndex && plan.settings().get(CurveModel.FUTURES);
        return new CurveQuotes(
                index,
                only(plan.quotes(QuoteKey.Deposit.class), key -> isOn(market, index, key.index(), key.term())),
                only(plan.quotes(QuoteKey.RateFuture.class), key -> futuresOn && isOn(market, index, "", key.tenor())),
                only(plan.quotes(QuoteKey.Fra.class), key -> termIndex && isOn(market, index, "", key.term())),
                swaps,
                termIndex && index.unnamed() ? bases(plan, index, allSwaps, swaps) : List.of());
    }

    private static List<SwapAndBasis> bases(
            Plan plan, IndexConvention index, List<Quote<QuoteKey.Swap>> allSwaps, List<Quote<QuoteKey.Swap>> own) {
        List<SwapAndBasis> bases = new ArrayList<>();
        for (Quote<QuoteKey.Basis> basis : plan.quotes(QuoteKey.Basis.class)) {
            QuoteKey.Basis key = basis.key();
            boolean longSide = key.longTenor().equals(index.tenor());
            Term other = longSide ? key.shortTenor() : key.longTenor();
            // An overnight swap has another fixed leg, so its rate and a basis do not simply add.
            if ((longSide || key.shortTenor().equals(index.tenor()))
                    && !other.equals(Term.OVERNIGHT)
                    && own.stream().noneMatch(swap -> isSpot(swap.key(), key.term()))) {
                allSwaps.stream()
                        .filter(swap -> isSpot(swap.key(), key.term())
                                && swap.key().floatTenor().equals(other))
                        .filter(swap ->
                                plan.market().index(swap.key().index(), other).isPresent())
                        .forEach(swap -> bases.add(new SwapAndBasis(swap, basis)));
            }
        }
        return bases;
    }

    private static boolean isSpot(QuoteKey.Swap swap, Term term) {
        return swap.term().equals(term) && swap.start().months() == 0;
    }

    private static boolean isOn(Market market, IndexConvention index, String indexPart, Term tenor) {
        return tenor.equals(index.tenor())
                && market.index(indexPart, tenor)
                        .filter(found -> found.name().equals(index.name()))
                        .isPresent();
    }

    private static <K extends QuoteKey> List<Quote<K>> only(List<Quote<K>> quotes, Predicate<K> wanted) {
        return quotes.stream().filter(quote -> wanted.test(quote.key())).toList();
    }

    List<Quote<?>> all() {
        List<Quote<?>> all = new ArrayList<>(deposits);
        all.addAll(futures);
        all.addAll(fras);
        all.addAll(swaps);
        bases.forEach(pair -> all.addAll(List.of(pair.swap(), pair.basis())));
        return all;
    }

    /** One pillar per date, in order. A note is added for each quote that gives way to another, or has expired. */
    List<Pillar> pillars(LocalDate asOf, double futuresVol, List<String> notes) {
        Map<LocalDate, Pillar> byDate = new TreeMap<>();
        for (Pillar pillar : candidates(asOf, futuresVol)) {
            StringBuilder note = pillar.describe(new StringBuilder()).append(" is not used: ");
            if (pillar.dates()
                    .floating()
                    .get(0)
                    .isBefore(pillar.quotes().get(0).key() instanceof QuoteKey.RateFuture ? index.spot(asOf) : asOf)) {
                notes.add(note.append("it has expired.").toString());
            } else if (!pillar.date().isAfter(pillar.dates().floating().get(0))) {
                notes.add(note.append("it ends on the day it starts.").toString());
            } else {
                Pillar first = byDate.putIfAbsent(pillar.date(), pillar);
                if (first != null) {
                    note.append("it ends on ").append(pillar.date()).append(", as does ");
                    notes.add(
                            first.describe(note).append(", which has priority.").toString());
                }
            }
        }
        return withOwnSegments(byDate.values(), notes);
    }

    /** A swap that pays late can accrue wholly before the previous node, and then says nothing about its own. */
    private static List<Pillar> withOwnSegments(Collection<Pillar> inOrder, List<String> notes) {
        List<Pillar> kept = new ArrayList<>();
        Pillar previous = null;
        for (Pillar pillar : inOrder) {
            if (previous == null || pillar.dates().end().isAfter(previous.date())) {
                kept.add(pillar);
                previous = pillar;
            } else {
                StringBuilder note =
                        pillar.describe(new StringBuilder()).append(" is not used: it accrues no later than ");
                notes.add(previous.describe(note.append(previous.date()).append(", the node of "))
                        .append('.')
                        .toString());
            }
        }
        return List.copyOf(kept);
    }

    /** Every instrument, in order of priority. */
    private List<Pillar> candidates(LocalDate asOf, double futuresVol) {
        LocalDate spot = index.spot(asOf);
        List<Pillar> pillars = new ArrayList<>();
        for (Quote<QuoteKey.Deposit> deposit : deposits) {
            Term start = deposit.key().start();
            LocalDate from = index.isOvernight()
                    ? Schedules.end(index, index.calendar().nextOrSame(asOf), start)
                    : forward(spot, start);
            pillars.add(Pillar.of(period(from), deposit));
        }
        futures.forEach(future -> pillars.add(future(asOf, future, futuresVol)));
        fras.forEach(fra -> pillars.add(
                Pillar.of(period(Schedules.end(index, spot, fra.key().start())), fra)));
        for (Quote<QuoteKey.Swap> swap : swaps) {
            LocalDate from =
                    index.isOvernight() ? spot : forward(spot, swap.key().start());
            pillars.add(Pillar.of(SwapDates.swap(index, from, swap.key().term()), swap));
        }
        for (SwapAndBasis pair : bases) {
            double sign = pair.basis().key().longTenor().equals(index.tenor()) ? 1 : -1;
            pillars.add(new Pillar(
                    SwapDates.swap(index, spot, pair.swap().key().term()),
                    0,
                    List.of(pair.swap(), pair.basis()),
                    List.of(1.0, sign)));
        }
        return pillars;
    }

    /** A start in days spells the spot lag, which the convention gives. One in months is a forward start. */
    private LocalDate forward(LocalDate spot, Term start) {
        return start.months() == 0 ? spot : Schedules.end(index, spot, start);
    }

    private SwapDates period(LocalDate start) {
        return SwapDates.period(index, start, Schedules.end(index, start, index.tenor()));
    }

    /** A future starts on its month's third Wednesday. Its rate exceeds the forward by σ² t₁ t₂ / 2 (Ho-Lee). */
    private Pillar future(LocalDate asOf, Quote<QuoteKey.RateFuture> future, double vol) {
        LocalDate third =
                future.key().expiry().atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.WEDNESDAY));
        LocalDate start = index.adjust(third);
        SwapDates dates = period(start);
        double convexity =
                vol * vol * CurveTime.between(asOf, start) * CurveTime.between(asOf, dates.lastPayment()) / 2;
        return new Pillar(dates, 1 - convexity, List.of(future), List.of(PER_POINT));
    }
}
