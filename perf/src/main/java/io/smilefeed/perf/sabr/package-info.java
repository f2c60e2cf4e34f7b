/** What a tick costs under each SABR method. */
@NullMarked
package io.smilefeed.perf.sabr;

import org.jspecify.annotations.NullMarked;
