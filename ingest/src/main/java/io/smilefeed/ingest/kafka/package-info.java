/** Reads the quotes topics: client properties, topic set-up, and the quote book with its recovery. */
@NullMarked
package io.smilefeed.ingest.kafka;

import org.jspecify.annotations.NullMarked;
