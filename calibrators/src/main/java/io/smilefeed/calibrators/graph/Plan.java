package io.smilefeed.calibrators.graph;

import io.smilefeed.config.Market;
import io.smilefeed.config.Settings;
import io.smilefeed.core.curve.CurveTime;
import io.smilefeed.core.quote.QuoteKey;
import io.smilefeed.core.slice.Channel;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What models declare their nodes to. A node that is declared as it was in the last plan is kept, with its solution,
 * so a new key rebuilds only what reads it. A plan may depend on keys, the date and settings, never on values.
 */
public final class Plan {
    private final Market market;
    private final LocalDate asOf;
    private final Collection<Quote<?>> quotes;
    private final Map<String, Node> previous;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Set<String> sliceKeys = new HashSet<>();
    private String model = "";

    Plan(Market market, LocalDate asOf, Collection<Quote<?>> quotes, Map<String, Node> previous) {
        this.market = market;
        this.asOf = asOf;
        this.quotes = quotes;
        this.previous = previous;
    }

    public Market market() {
        return market;
    }

    public Settings settings() {
        return market.settings();
    }

    public LocalDate asOf() {
        return asOf;
    }

    /** Curve time: Act/365 Fixed from the valuation date. */
    public double time(LocalDate date) {
        return CurveTime.between(asOf, date);
    }

    /** The standing quotes with keys of one type, in the order of their texts, whatever order they came in. */
    @SuppressWarnings("unchecked") // the filter has checked the key's type
    public <K extends QuoteKey> List<Quote<K>> quotes(Class<K> type) {
        return quotes.stream()
                .filter(quote -> type.isInstance(quote.key()))
                .map(quote -> (Quote<K>) quote)
                .toList();
    }

    /** Declares a node that is built from its inputs alone. */
    public <N extends Node> N node(String id, List<? extends Input> inputs, Supplier<N> factory) {
        return node(id, inputs, "", factory);
    }

    /**
     * Declares a node.
     *
     * @param id unique in the graph, and fit for a note, as {@code curve/EUR-ESTR}
     * @param inputs every quote and node that it reads
     * @param shape whatever else the factory builds it from, such as notes on keys left out; compared by equals
     * @param factory called unless the last plan had a node with this id, these inputs and this shape
     */
    @SuppressWarnings("unchecked") // an id with the same inputs and shape comes from the same factory
    public <N extends Node> N node(String id, List<? extends Input> inputs, Object shape, Supplier<N> factory) {
        Node last = previous.get(id);
        N node = last != null && last.inputs.equals(inputs) && last.shape.equals(shape) ? (N) last : factory.get();
        if (nodes.containsKey(id) || !node.drafts.stream().allMatch(draft -> sliceKeys.add(draft.buffer.key()))) {
            throw new IllegalStateException(id + " or one of its slices is declared twice");
        }
        node.id = id;
        node.inputs = List.copyOf(inputs);
        node.inputNodes = inputs.stream().filter(Node.class::isInstance).toArray(Node[]::new);
        node.shape = shape;
        node.model = model;
        nodes.put(id, node);
        return node;
    }

    /** Declares a slice that goes out failed, with a note that says what it waits for. It reads the given quotes. */
    public void waiting(Channel channel, String surface, String name, List<? extends Input> inputs, String note) {
        node("waiting " + surface + "/" + name, inputs, note, () -> new WaitingNode(channel, surface, name, note));
    }

    /** A node that was declared earlier in this plan. */
    public <N extends Node> Optional<N> find(String id, Class<N> type) {
        return Optional.ofNullable(nodes.get(id)).filter(type::isInstance).map(type::cast);
    }

    /** The nodes of one type that were declared earlier in this plan, in order. */
    public <N extends Node> List<N> all(Class<N> type) {
        return nodes.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Runs a model. One that throws keeps the nodes it had declared, and a failed slice says what happened. */
    void include(Model included, CycleObserver observer) {
        model = included.name();
        try {
            included.plan(this);
        } catch (RuntimeException e) {
            observer.fault(model, e);
            waiting(
                    Channel.SURFACES,
                    "fault",
                    model,
                    List.of(),
                    "Some " + model + " slices could not be built: " + e + ".");
        }
    }

    Map<String, Node> nodes() {
        return nodes;
    }
}
