/** Benchmarks through a real broker: latency, throughput and many markets, with their bare-Kafka peers. */
@NullMarked
package io.smilefeed.perf.kafka;

import org.jspecify.annotations.NullMarked;
