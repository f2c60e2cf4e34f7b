/** The outbound rings, the Kafka producer and the last-value store. */
@NullMarked
package io.smilefeed.publishers;

import org.jspecify.annotations.NullMarked;
