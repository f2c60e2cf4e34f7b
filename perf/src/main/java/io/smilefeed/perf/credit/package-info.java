/** Benchmarks of the credit lane and of tranche risk, which have no peer. */
@NullMarked
package io.smilefeed.perf.credit;

import org.jspecify.annotations.NullMarked;
