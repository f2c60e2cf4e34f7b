/** What a running service shows of itself: its latest slices, rejects and latencies, and the metrics made of them. */
@NullMarked
package io.smilefeed.app.monitor;

import org.jspecify.annotations.NullMarked;
