/**
 * The dependency graph. A tick marks its dependants dirty; a cycle recalibrates them once, in order, and publishes the
 * slices that changed.
 */
@NullMarked
package io.smilefeed.calibrators.graph;

import org.jspecify.annotations.NullMarked;
