package io.smilefeed.app.journal;

import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.quote.QuoteKeys;
import io.smilefeed.core.quote.Tick;
import io.smilefeed.core.slice.Channel;
import io.smilefeed.core.slice.Lane;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One cycle of one lane, as read from the journal.
 *
 * @param published the digest of each slice that was published, by key
 * @param removed the channel of each slice that ceased to exist, by key
 * @param stale a checkpoint's stale slices
 */
record RecordedCycle(
        String market,
        Lane lane,
        boolean checkpoint,
        List<Tick> ticks,
        boolean republish,
        long version,
        Instant time,
        LocalDate today,
        Map<String, Digest> published,
        Map<String, Channel> removed,
        List<SliceMessage> stale) {

    /** Reads a record, given the keys that each lane of each market has used since its checkpoint. */
    static RecordedCycle read(byte[] payload, Map<String, List<String>> keysByStream) {
        RecordInput in = new RecordInput(payload);
        String market = in.text();
        Lane lane = Lane.of(in.text());
        boolean checkpoint = in.tag() != 0;
        if (checkpoint) {
            keysByStream.put(stream(market, lane), new ArrayList<>());
        }
        List<String> keys = Objects.requireNonNull(keysByStream.get(stream(market, lane)), "a cycle has no checkpoint");
        List<Tick> ticks = new ArrayList<>();
        boolean republish = false;
        for (int tag = in.tag(); tag != Entries.CUT; tag = in.tag()) {
            switch (tag) {
                case Entries.TICK -> ticks.add(new Tick().set(QuoteKeys.parse(in.key(keys)), in.number()));
                case Entries.FULL_TICK -> {
                    Tick tick = new Tick().set(QuoteKeys.parse(in.key(keys)), in.number(), in.number(), in.number());
                    String doubt = in.text();
                    ticks.add(tick.withDoubt(doubt.isEmpty() ? null : doubt));
                }
                case Entries.REPUBLISH -> republish = true;
                default -> throw new IllegalArgumentException("unknown tag " + tag);
            }
        }
        RecordedCycle cycle = new RecordedCycle(
                market,
                lane,
                checkpoint,
                ticks,
                republish,
                in.int64(),
                Instant.ofEpochMilli(in.int64()),
                LocalDate.ofEpochDay(in.int64()),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new ArrayList<>());
        while (in.hasMore()) {
            int tag = in.tag();
            switch (tag) {
                case Entries.PUBLISHED -> cycle.published.put(in.key(keys), new Digest(in.int32(), in.int64()));
                case Entries.REMOVED ->
                    cycle.removed.put(in.key(keys), in.tag() == 0 ? Channel.SURFACES : Channel.SENSITIVITIES);
                case Entries.STALE ->
                    cycle.stale.add(SliceDecoder.decode(in.text().getBytes(StandardCharsets.UTF_8)));
                default -> throw new IllegalArgumentException("unknown tag " + tag);
            }
        }
        return cycle;
    }

    String stream() {
        return stream(market, lane);
    }

    private static String stream(String market, Lane lane) {
        return market + "/" + lane.label();
    }
}
