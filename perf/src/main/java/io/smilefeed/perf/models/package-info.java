/** Benchmarks of the term-structure models on the slow lane. */
@NullMarked
package io.smilefeed.perf.models;

import org.jspecify.annotations.NullMarked;
