/** A made-up, seeded market and its ticks, for the demo, benchmarks, tests and JIT warm-up. */
@NullMarked
package io.smilefeed.app.simulator;

import org.jspecify.annotations.NullMarked;
