/** Records what each lane took in and published, and replays it. */
@NullMarked
package io.smilefeed.app.journal;

import org.jspecify.annotations.NullMarked;
