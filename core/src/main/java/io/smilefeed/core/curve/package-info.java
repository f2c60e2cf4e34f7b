/** Curve time and the interpolation of discount factors, shared by calibrators and clients. */
@NullMarked
package io.smilefeed.core.curve;

import org.jspecify.annotations.NullMarked;
