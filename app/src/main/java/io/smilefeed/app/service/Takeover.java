package io.smilefeed.app.service;

import io.smilefeed.app.journal.RecordedGraph;
import io.smilefeed.calibrators.graph.Graph;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Envelope;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.core.slice.SliceSink;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A lane's first cycle of a market: every slice, and within the same cycle a null for each that no longer exists. */
final class Takeover {
    private final String market;
    private final Lane lane;
    private final List<OldSlice> oldSlices;
    private final Map<Channel, List<String>> gone = new EnumMap<>(Channel.class);
    private final Envelope envelope = new Envelope();

    Takeover(String market, Lane lane, List<OldSlice> oldSlices) {
        this.market = market;
        this.lane = lane;
        this.oldSlices = oldSlices;
    }

    void publishAll(RecordedGraph recorded, long version, SliceSink sink) {
        Graph graph = recorded.graph();
        oldSlices.forEach(old -> old.message().ifPresent(graph::restore));
        recorded.cycle(version, (own, key, slice) -> {
            int remaining = own.remaining() + gone(graph, own.channel()).size();
            sink.publish(envelope.set(market, own.asOf(), lane, own.channel(), version, remaining), key, slice);
        });
        for (Channel channel : Channel.values()) {
            int remaining = gone(graph, channel).size();
            for (String key : gone(graph, channel)) {
                sink.publish(envelope.set(market, graph.asOf(), lane, channel, version, --remaining), key, null);
            }
        }
    }

    /** Which slices exist is known once the cycle has planned, which is before it publishes. */
    private List<String> gone(Graph graph, Channel channel) {
        return gone.computeIfAbsent(
                channel,
                absent -> oldSlices.stream()
                        .filter(old ->
                                old.channel() == channel && !graph.sliceKeys().contains(old.key()))
                        .map(OldSlice::key)
                        .toList());
    }
}
