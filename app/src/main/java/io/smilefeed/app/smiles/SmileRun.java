package io.smilefeed.app.smiles;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.calibrators.hazard.HazardModel;
import io.smilefeed.calibrators.tranche.BaseCorrelationModel;
import io.smilefeed.calibrators.tranche.TrancheStack;
import io.smilefeed.config.Market;
import io.smilefeed.core.Slice;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Lane;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The credit quotes of one market, calibrated with one interpolation or one engine. */
final class SmileRun {
    private static final String SURFACES = BaseCorrelationModel.NAME + "/";

    /** Enough for a steady median once the code is compiled. */
    private static final int TIMED_TICKS = 101;

    /** A relative move that redoes the smile and leaves its shape alone. */
    private static final double NUDGE = 1e-6;

    private final Graph graph;
    private final Map<String, Tick> standing = new LinkedHashMap<>();
    private final Map<String, Slice> smiles = new LinkedHashMap<>();

    SmileRun(Market market, List<Tick> ticks, BaseCorrelationModel model) {
        graph = new Graph(
                market,
                List.of(new CurveModel(), new HazardModel(), model),
                EnumSet.of(Lane.CREDIT),
                LocalDate.now(market.zone()));
        for (Tick tick : ticks) {
            graph.accept(tick);
            standing.put(tick.key().text(), tick);
        }
        graph.cycle(0, (envelope, key, slice) -> {
            if (slice != null && key.startsWith(SURFACES)) {
                smiles.put(key, slice.toSlice());
            }
        });
    }

    static String index(Slice smile) {
        return smile.surface().substring(SURFACES.length());
    }

    /** Whether a smile has legs, and so something to compare. */
    static boolean isPriced(Slice smile) {
        return smile.findValue("score").isPresent();
    }

    /** Every smile, by index and term. */
    List<Slice> smiles() {
        return smiles.values().stream()
                .sorted(Comparator.comparing(Slice::surface).thenComparing(smile -> Term.parse(smile.name())))
                .toList();
    }

    /** This run's smile of the same index and term as another's. */
    Optional<Slice> like(Slice other) {
        return Optional.ofNullable(smiles.get(other.key())).filter(SmileRun::isPriced);
    }

    TrancheStack stack(Slice smile, LossEngine.Kind engine) {
        return graph.find(TrancheStack.id(index(smile), smile.name(), engine), TrancheStack.class)
                .orElseThrow();
    }

    /** The median time in µs to redo a smile after its first quote ticks. */
    double microsPerTick(Slice smile) {
        Tick quote = standing.values().stream()
                .filter(tick -> !tick.isWithdrawal() && isOf(tick.key(), index(smile), Term.parse(smile.name())))
                .findFirst()
                .orElseThrow();
        Tick moved = new Tick();
        long[] nanos = new long[TIMED_TICKS];
        for (int i = 0; i < nanos.length; i++) {
            moved.set(quote.key(), quote.value() + NUDGE * (i % 2 + 1) * Math.max(NUDGE, Math.abs(quote.value())));
            long start = System.nanoTime();
            graph.accept(moved);
            graph.cycle(0, (envelope, key, slice) -> {});
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return (double) nanos[TIMED_TICKS / 2] / 1e3;
    }

    private static boolean isOf(QuoteKey key, String index, Term term) {
        return key instanceof QuoteKey.OfCreditIndex own
                && own.index().equals(index)
                && ((key instanceof QuoteKey.TrancheUpfront upfront
                                && upfront.term().equals(term))
                        || (key instanceof QuoteKey.TrancheSpread spread
                                && spread.term().equals(term))
                        || (key instanceof QuoteKey.BaseCorrelation given
                                && given.term().equals(term)));
    }
}
