/** The covariance of forward rates, by semidefinite programming. */
@NullMarked
package io.smilefeed.calibrators.covariance;

import org.jspecify.annotations.NullMarked;
