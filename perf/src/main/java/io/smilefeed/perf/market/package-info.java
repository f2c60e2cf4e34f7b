/** The market days that benchmarks run on. */
@NullMarked
package io.smilefeed.perf.market;

import org.jspecify.annotations.NullMarked;
