/** Benchmarks of the codecs and of the same-host reader. */
@NullMarked
package io.smilefeed.perf.client;

import org.jspecify.annotations.NullMarked;
