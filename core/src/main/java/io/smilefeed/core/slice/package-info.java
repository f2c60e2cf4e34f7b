/** Slices as they are written: reusable buffers that calibrators fill and encoders read without allocating. */
@NullMarked
package io.smilefeed.core.slice;

import org.jspecify.annotations.NullMarked;
