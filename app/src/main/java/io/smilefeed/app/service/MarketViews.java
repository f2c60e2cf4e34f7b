package io.smilefeed.app.service;

import io.smilefeed.app.service.ServiceObserver.Stage;
import io.smilefeed.client.codec.Heartbeat;
import io.smilefeed.core.slice.Lane;
import io.smilefeed.publishers.PublishListener;
import io.smilefeed.publishers.PublishedSlice;
import io.smilefeed.publishers.store.SliceMap;
import io.smilefeed.publishers.store.SliceRelay;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Shows what Kafka has acknowledged of one market to the observer and to the Chronicle Map, each on its own thread. */
final class MarketViews implements PublishListener {
    private final ServiceObserver observer;
    private final SliceRelay toObserver;
    private final Optional<SliceMap> map;
    private final Optional<SliceRelay> toMap;

    MarketViews(Pipeline pipeline, String market) {
        observer = pipeline.observer();
        toObserver = new SliceRelay(pipeline.observerThread(), new ObserverView(observer), pipeline.errors());
        map = pipeline.state().map(state -> state.sliceMap(market));
        toMap = pipeline.state().flatMap(state -> map.map(state::relayTo));
    }

    @Override
    public void published(PublishedSlice slice) {
        toObserver.offer(slice);
        if (toMap.isPresent()) {
            toMap.get().offer(slice);
        }
    }

    @Override
    public void cycleDelivered(Lane lane, long sinceCalibrationNs, long sinceTickNs) {
        observer.timed(Stage.PUBLISH, lane, sinceCalibrationNs);
        observer.timed(Stage.END_TO_END, lane, sinceTickNs);
    }

    void beat(Heartbeat heartbeat) {
        map.ifPresent(slices -> slices.beat(heartbeat));
        toMap.ifPresent(SliceRelay::wake);
    }

    /** An orderly close first delivers what is left. */
    void close(boolean orderly) {
        toObserver.close(orderly);
        toMap.ifPresent(relay -> relay.close(orderly));
    }

    /** Remembers what the observer was shown, to take it away again when the market leaves. */
    private static final class ObserverView implements SliceRelay.Target {
        private final ServiceObserver observer;
        private final Map<String, PublishedSlice> shown = new HashMap<>();

        ObserverView(ServiceObserver observer) {
            this.observer = observer;
        }

        @Override
        public void accept(Collection<PublishedSlice> slices) {
            slices.forEach(slice -> shown.compute(slice.key(), (key, old) -> slice.isRemoval() ? null : slice));
            if (!slices.isEmpty()) {
                observer.published(slices);
            }
        }

        @Override
        public void close() {
            accept(shown.values().stream().map(PublishedSlice::removal).toList());
        }
    }
}
