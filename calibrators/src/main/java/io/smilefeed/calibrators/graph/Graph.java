package io.smilefeed.calibrators.graph;

import io.smilefeed.config.Market;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The quotes and nodes of one market, for one or more lanes. It knows no clock, thread or transport, so the same ticks
 * cut into the same cycles give the same bits. Owned by one thread.
 */
public final class Graph {
    private final Market market;
    private final List<Model> models = new ArrayList<>();
    private final Map<String, Lane> publishedModels = new HashMap<>();
    private final Map<String, Quote<?>> quotes = new HashMap<>();
    private final Map<String, Quote<?>> sortedQuotes = new TreeMap<>();
    private final BitSet dirty = new BitSet();
    private final Outbox outbox;
    private final Threshold threshold;
    private CycleObserver observer = CycleObserver.NONE;
    private Map<String, Node> nodesById = Map.of();
    private Node[] nodes = {};
    private LocalDate today;
    private @Nullable LocalDate quotedDate;
    private LocalDate plannedDate;
    private boolean planStands;
    private int doubtedQuotes;
    private long cycle;

    /**
     * Makes an empty graph.
     *
     * @param enabled the models that are on, each after those it uses
     * @param lanes the lanes to publish; what their models use runs here too, in silence
     * @param today the valuation date while there is no {@code AS_OF}
     */
    public Graph(Market market, List<Model> enabled, Set<Lane> lanes, LocalDate today) {
        this.market = market;
        this.outbox = new Outbox(market.name());
        this.threshold = new Threshold(market.settings().get(Threshold.BP));
        this.today = today;
        this.plannedDate = today;
        Set<String> used = new HashSet<>();
        for (int i = enabled.size() - 1; i >= 0; i--) {
            Model model = enabled.get(i);
            if (lanes.contains(model.lane())) {
                publishedModels.put(model.name(), model.lane());
            } else if (!used.contains(model.name())) {
                continue;
            }
            models.add(0, model);
            used.addAll(model.uses());
        }
    }

    public void observe(CycleObserver observer) {
        this.observer = observer;
    }

    /** Moves the valuation date that holds while there is no {@code AS_OF}. */
    public void today(LocalDate today) {
        this.today = today;
    }

    public LocalDate asOf() {
        return quotedDate != null ? quotedDate : today;
    }

    /** Whether a tick with this key concerns this graph. It reads no mutable state, so any thread may ask. */
    public boolean reads(QuoteKey key) {
        if (key instanceof QuoteKey.InCurrency priced && !priced.currency().equals(market.currency())) {
            return false;
        }
        for (int i = 0; i < models.size(); i++) {
            if (models.get(i).reads(key)) {
                return true;
            }
        }
        return key instanceof QuoteKey.AsOf;
    }

    /** Takes a tick into the next cycle. A new value for a standing key allocates nothing. */
    public void accept(Tick tick) {
        QuoteKey key = tick.key();
        if (key instanceof QuoteKey.AsOf) {
            quotedDate = tick.isWithdrawal() ? null : LocalDate.ofEpochDay((long) tick.value());
            return;
        }
        Quote<?> quote = quotes.get(key.text());
        if (quote == null) {
            if (tick.isWithdrawal() || !reads(key)) {
                return;
            }
            quote = new Quote<>(key);
            quotes.put(key.text(), quote);
            sortedQuotes.put(key.text(), quote);
            planStands = false;
        } else if (tick.isWithdrawal()) {
            doubt(quote, null);
            quotes.remove(key.text());
            sortedQuotes.remove(key.text());
            planStands = false;
            return;
        }
        if (!quote.tick.saysTheSame(tick)) {
            doubt(quote, tick.doubt());
            quote.tick.copyFrom(tick);
            changed(quote);
        }
    }

    /** Whether a cycle would have anything to recalibrate. */
    public boolean isDirty() {
        return !dirty.isEmpty() || needsPlan();
    }

    /**
     * Recalibrates what the ticks since the last cycle have touched, and publishes the slices that changed.
     *
     * @return how many it published
     */
    public int cycle(long version, SliceSink sink) {
        if (needsPlan()) {
            plan();
        }
        String running = null;
        for (int i = dirty.nextSetBit(0); i >= 0; i = dirty.nextSetBit(i + 1)) {
            Node node = nodes[i];
            if (!node.model.equals(running)) {
                if (running != null) {
                    observer.modelFinished(running);
                }
                running = node.model;
                observer.modelStarted(running);
            }
            recalibrate(node);
        }
        if (running != null) {
            observer.modelFinished(running);
        }
        dirty.clear();
        cycle++;
        return outbox.flush(plannedDate, version, sink);
    }

    /** Makes the next cycle publish every slice, changed or not. */
    public void republish() {
        outbox.enqueueAll();
    }

    /** Forgets every solution. The next cycle is cold, as that of a new graph with the same quotes would be. */
    public void startCold() {
        nodesById = Map.of();
        planStands = false;
    }

    /** Before the first cycle, offers a slice's last good numbers, which go out stale if its calibration fails. */
    public void restore(SliceMessage message) {
        outbox.restore(message);
    }

    /** Before the first cycle, names a slice that stands on a topic. That cycle removes it unless it still exists. */
    public void inherit(String key, Lane lane, Channel channel) {
        outbox.inherit(key, lane, channel);
    }

    /** Offers the ticks that would bring an empty graph to this one's quotes. */
    public void forEachQuote(Consumer<Tick> action) {
        if (quotedDate != null) {
            action.accept(new Tick().set(QuoteKey.AS_OF, (double) quotedDate.toEpochDay()));
        }
        sortedQuotes.values().forEach(quote -> action.accept(quote.tick));
    }

    /** The standing quotes that no node read in the last cycle, in the order of their texts. */
    public List<QuoteKey> unusedKeys() {
        return sortedQuotes.values().stream()
                .filter(quote -> quote.dependants.isEmpty())
                .<QuoteKey>map(Quote::key)
                .toList();
    }

    /** A node of the last cycle, for tests and benchmarks. */
    public <N extends Node> Optional<N> find(String id, Class<N> type) {
        return Optional.ofNullable(nodesById.get(id)).filter(type::isInstance).map(type::cast);
    }

    private void doubt(Quote<?> quote, @Nullable String doubt) {
        doubtedQuotes += (doubt == null ? 0 : 1) - (quote.doubt == null ? 0 : 1);
        quote.doubt = doubt;
    }

    private boolean needsPlan() {
        return !planStands || !plannedDate.equals(asOf());
    }

    private void plan() {
        List<Node> pending = dirty.stream().mapToObj(i -> nodes[i]).toList();
        Plan plan = new Plan(market, asOf(), sortedQuotes.values(), plannedDate.equals(asOf()) ? nodesById : Map.of());
        models.forEach(model -> plan.include(model, observer));
        plannedDate = asOf();
        planStands = true;
        nodesById = plan.nodes();
        nodes = nodesById.values().toArray(Node[]::new);
        outbox.connect(nodesById.values(), publishedModels);
        link();
        for (Node node : pending) {
            if (node.live && node.equals(nodesById.get(node.id))) {
                dirty.set(node.position);
            }
        }
    }

    /** Wires each input to its dependants, leaving out nodes that nothing published depends on. */
    private void link() {
        dirty.clear();
        quotes.values().forEach(quote -> quote.dependants.clear());
        Arrays.stream(nodes).forEach(node -> node.dependants.clear());
        for (int i = nodes.length - 1; i >= 0; i--) {
            Node node = nodes[i];
            boolean wasLive = node.live;
            node.position = i;
            node.live = publishedModels.containsKey(node.model) || !node.dependants.isEmpty();
            if (node.live) {
                node.inputs.forEach(input -> input.dependants.add(node));
                dirty.set(i, !wasLive);
            }
        }
    }

    private void recalibrate(Node node) {
        boolean wasCold = node.calibratedAt < 0;
        boolean changed = true;
        node.failure = failedInput(node);
        if (node.failure == null) {
            try {
                changed = node.calibrate() || wasCold;
            } catch (CalibrationException e) {
                node.failure = e.getMessage();
            } catch (RuntimeException e) {
                observer.fault(node.id, e);
                node.failure = "The calibration of " + node.id + " failed unexpectedly: " + e + ".";
            }
        }
        String doubt = firstDoubt(node);
        if (changed || doubt != null || node.doubt != null) {
            // A cold result goes out exactly, so that what follows does not depend on what came before.
            outbox.collect(node, plannedDate, doubt != null, wasCold ? Threshold.NONE : threshold);
        }
        doubt = doubt != null ? doubt : node.doubtForDependants();
        node.calibratedAt = node.failure == null ? cycle : -1;
        if (changed) {
            changed(node);
        } else if (!Objects.equals(doubt, node.doubt)) {
            markDependants(node);
        }
        node.doubt = doubt;
    }

    private static @Nullable String failedInput(Node node) {
        for (Node input : node.inputNodes) {
            if (input.failure != null && node.needs(input)) {
                return "Waiting for " + input.id + ". " + input.failure;
            }
        }
        return null;
    }

    private @Nullable String firstDoubt(Node node) {
        int count = doubtedQuotes == 0 ? node.inputNodes.length : node.inputs.size();
        for (int i = 0; i < count; i++) {
            String doubt = node.doubtFrom(doubtedQuotes == 0 ? node.inputNodes[i] : node.inputs.get(i));
            if (doubt != null) {
                return doubt;
            }
        }
        return null;
    }

    private void changed(Input input) {
        input.changedAt = cycle;
        markDependants(input);
    }

    private void markDependants(Input input) {
        for (int i = 0; i < input.dependants.size(); i++) {
            dirty.set(input.dependants.get(i).position);
        }
    }
}
