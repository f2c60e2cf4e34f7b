/** Turns records into ticks: reads keys and values, checks their ranges, and says why one is rejected. */
@NullMarked
package io.smilefeed.ingest.validation;

import org.jspecify.annotations.NullMarked;
