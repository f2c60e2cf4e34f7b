/** Slices as readers see them. This package is public API; the packages below it are not. */
@NullMarked
package io.smilefeed.core;

import org.jspecify.annotations.NullMarked;
