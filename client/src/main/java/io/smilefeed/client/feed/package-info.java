/** Follows a market's topics and puts their records together into whole cycles. Not public API. */
@NullMarked
package io.smilefeed.client.feed;

import org.jspecify.annotations.NullMarked;
