/** Benchmarks of a whole lane, from a decoded tick to encoded bytes. */
@NullMarked
package io.smilefeed.perf.lane;

import org.jspecify.annotations.NullMarked;
