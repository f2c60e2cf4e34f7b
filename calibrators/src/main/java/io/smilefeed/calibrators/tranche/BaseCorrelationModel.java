package io.smilefeed.calibrators.tranche;

import io.smilefeed.calibrators.copula.LossEngine;
import io.smilefeed.calibrators.curve.Curve;
import io.smilefeed.calibrators.curve.CurveModel;
import io.smilefeed.calibrators.curve.Curves;
import io.smilefeed.calibrators.graph.Input;
import io.smilefeed.calibrators.graph.Model;
import io.smilefeed.calibrators.graph.Plan;
import io.smilefeed.calibrators.graph.Quote;
import io.smilefeed.calibrators.hazard.CdsDates;
import io.smilefeed.calibrators.hazard.CdsQuote;
import io.smilefeed.calibrators.hazard.CreditName;
import io.smilefeed.calibrators.hazard.HazardModel;
import io.smilefeed.calibrators.smile.Interpolation;
import io.smilefeed.config.Setting;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Term;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A pool for each index that has tranche quotes, and a smile for each of its terms. */
public final class BaseCorrelationModel extends Model {
    public static final String NAME = "base-correlation";

    private final @Nullable Interpolation fixedInterpolation;
    private final LossEngine.@Nullable Kind fixedEngine;

    public BaseCorrelationModel() {
        this(null, null);
    }

    /** A model that draws smiles in its own way, whatever the settings say. Null leaves a choice to them. */
    public BaseCorrelationModel(@Nullable Interpolation interpolation, LossEngine.@Nullable Kind engine) {
        super(NAME, Lane.CREDIT, Use.ALWAYS, CurveModel.NAME, HazardModel.NAME);
        fixedInterpolation = interpolation;
        fixedEngine = engine;
    }

    static String surface(String index) {
        return NAME + "/" + index;
    }

    @Override
    public List<Setting<?>> settings() {
        return CreditSettings.ALL;
    }

    @Override
    public boolean reads(QuoteKey key) {
        return key instanceof QuoteKey.OfCreditIndex;
    }

    @Override
    public void plan(Plan plan) {
        Map<String, Map<Term, List<TrancheQuote>>> indices = TrancheQuote.all(plan).stream()
                .collect(Collectors.groupingBy(
                        TrancheQuote::index,
                        TreeMap::new,
                        Collectors.groupingBy(TrancheQuote::term, TreeMap::new, Collectors.toList())));
        Map<String, CreditName> names = indices.isEmpty() ? Map.of() : CreditName.all(plan);
        indices.forEach((index, terms) -> planIndex(plan, IndexMembers.of(plan, index, names), terms.values()));
    }

    /** Declares a term's legs and stack for an engine. The stack of the term before, if any, is of the same pool. */
    static TrancheStack stack(
            Plan plan, Pool pool, List<TrancheQuote> quotes, @Nullable TrancheStack shorter, LossEngine.Kind engine) {
        TrancheQuote first = quotes.get(0);
        String id = TrancheStack.id(first.index(), first.sliceName(), engine);
        return plan.find(id, TrancheStack.class).orElseGet(() -> {
            TermLegs before = shorter == null ? null : shorter.legs;
            TermLegs legs = plan.node(
                    "the legs of " + id,
                    before == null ? List.of(pool) : List.of(pool, before),
                    () -> new TermLegs(pool, first.term(), before, engine));
            List<Input> inputs = new ArrayList<>(TrancheQuote.inputs(quotes));
            inputs.add(legs);
            return plan.node(id, inputs, () -> new TrancheStack(legs, quotes));
        });
    }

    private void planIndex(Plan plan, IndexMembers members, Collection<List<TrancheQuote>> terms) {
        Optional<Curve> discount = Curves.discount(plan);
        String index = members.index().name();
        List<List<TrancheQuote>> priced = new ArrayList<>();
        for (List<TrancheQuote> quotes : terms) {
            Optional<String> untradable =
                    CdsDates.whyUntradable(plan.asOf(), quotes.get(0).term());
            if (!members.hasSpreads()) {
                unpriced(
                        plan,
                        quotes,
                        quotes.get(0).name() + " waits for a CDS quote of " + index + " or of its constituents.");
            } else if (untradable.isPresent()) {
                unpriced(plan, quotes, quotes.get(0).name() + " cannot be priced: " + untradable.get() + ".");
            } else if (discount.isEmpty()) {
                unpriced(plan, quotes, Curves.waitingForDiscountNote(plan.market()));
            } else {
                priced.add(quotes);
            }
        }
        if (!priced.isEmpty()) {
            planSmiles(
                    plan,
                    pool(
                            plan,
                            members,
                            discount.orElseThrow(),
                            priced.get(priced.size() - 1).get(0).term()),
                    priced);
        }
    }

    private static Pool pool(Plan plan, IndexMembers members, Curve discount, Term longestTranche) {
        Term longest = members.index().contracts().stream()
                .map(CdsQuote::term)
                .reduce(longestTranche, (a, b) -> a.compareTo(b) >= 0 ? a : b);
        List<Input> inputs = members.inputs();
        inputs.add(discount);
        return plan.node(
                "the pool of " + members.index().name(),
                inputs,
                List.of(longest, members),
                () -> new Pool(members, discount, new CouponDates(plan.asOf(), longest)));
    }

    private void planSmiles(Plan plan, Pool pool, List<List<TrancheQuote>> terms) {
        Interpolation interpolation =
                Objects.requireNonNullElse(fixedInterpolation, plan.settings().get(CreditSettings.INTERPOLATION));
        LossEngine.Kind engine =
                Objects.requireNonNullElse(fixedEngine, plan.settings().get(CreditSettings.ENGINE));
        TrancheStack shorterStack = null;
        Smile shorterSmile = null;
        for (List<TrancheQuote> quotes : terms) {
            TrancheStack stack = stack(plan, pool, quotes, shorterStack, engine);
            Smile shorter = shorterSmile;
            List<Input> inputs = new ArrayList<>(List.of(pool, stack));
            if (shorter != null) {
                inputs.add(shorter);
            }
            shorterSmile =
                    plan.node(id(quotes), inputs, () -> new Smile(plan.asOf(), stack, shorter, interpolation, engine));
            shorterStack = stack;
        }
    }

    private static void unpriced(Plan plan, List<TrancheQuote> quotes, String why) {
        List<Quote<?>> inputs = TrancheQuote.inputs(quotes);
        if (quotes.stream().allMatch(TrancheQuote::isPrice)) {
            plan.waiting(
                    Channel.SURFACES,
                    surface(quotes.get(0).index()),
                    quotes.get(0).sliceName(),
                    inputs,
                    why);
        } else {
            plan.node(id(quotes), inputs, why, () -> new BareSmile(plan, quotes, why));
        }
    }

    private static String id(List<TrancheQuote> quotes) {
        return surface(quotes.get(0).index()) + "/" + quotes.get(0).sliceName();
    }
}
