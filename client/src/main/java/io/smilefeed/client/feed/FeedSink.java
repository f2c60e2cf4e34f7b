package io.smilefeed.client.feed;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@link TopicFollower} reports, on its own thread. */
public interface FeedSink {
    /** A catch-up has ended, and its book replaces any before it. */
    void replaced(SliceBook book);

    /** A whole cycle has been applied. */
    void applied(SliceBook book, Set<String> changedKeys);

    void judged(Liveness liveness);

    /** Reading failed and will be tried again. A hopeless failure needs a change of settings or of permissions. */
    void failed(String what, @Nullable RuntimeException cause, boolean hopeless);
}
