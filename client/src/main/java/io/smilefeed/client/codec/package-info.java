/** The wire formats: slices as JSON or SBE, their Kafka headers, and heartbeats. Not public API. */
@NullMarked
package io.smilefeed.client.codec;

import org.jspecify.annotations.NullMarked;
