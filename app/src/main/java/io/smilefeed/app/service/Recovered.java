package io.smilefeed.app.service;

import io.smilefeed.ingest.kafka.SavedQuote;
import java.util.List;
import java.util.Map;

/**
 * What Kafka and the state directory hold of a market that is being taken on.
 *
 * @param topicIds the identities of its topics, which a topic that is deleted and made again does not keep
 * @param origin see {@link BookStamp#origin}
 * @param book the quotes that stood at the start offset
 * @param startOffset where reading the quotes topic starts
 * @param endOffset where that topic ended when the market was assigned; nothing is published before it is reached
 * @param reportedUpTo the records before this offset have had their rejections reported
 * @param saved the content of the state topic
 * @param oldSlices the content of the output topics
 * @param outputEnds where those end, by channel
 */
record Recovered(
        String topicIds,
        String origin,
        Map<String, SavedQuote> book,
        long startOffset,
        long endOffset,
        long reportedUpTo,
        Map<String, SavedQuote> saved,
        List<OldSlice> oldSlices,
        List<Long> outputEnds) {}
