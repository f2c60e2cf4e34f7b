/** A primal-dual interior-point solver for semidefinite programmes whose constraints have low rank. */
@NullMarked
package io.smilefeed.calibrators.sdp;

import org.jspecify.annotations.NullMarked;
