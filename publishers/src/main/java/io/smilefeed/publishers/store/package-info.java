/** What is kept of the published slices and the quotes beside Kafka, off the hot path. Losing it loses nothing. */
@NullMarked
package io.smilefeed.publishers.store;

import org.jspecify.annotations.NullMarked;
