/** The perf/compare command. */
@NullMarked
package io.smilefeed.perf.compare;

import org.jspecify.annotations.NullMarked;
