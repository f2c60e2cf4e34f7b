/** Benchmarks of the caplet strips that have no peer. */
@NullMarked
package io.smilefeed.perf.caplet;

import org.jspecify.annotations.NullMarked;
