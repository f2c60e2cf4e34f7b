/**
 * The rows of perf/compare: each class times us and a peer on the same inputs, once it has checked that both agree.
 */
@NullMarked
package io.smilefeed.perf.rows;

import org.jspecify.annotations.NullMarked;
