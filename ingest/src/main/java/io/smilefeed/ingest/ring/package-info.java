/** Carries ticks from the consumer to the lanes: the Disruptor ring, and the inboxes of the slower lanes. */
@NullMarked
package io.smilefeed.ingest.ring;

import org.jspecify.annotations.NullMarked;
