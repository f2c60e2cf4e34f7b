/** Quote keys, in the market-data grammar of the Open Source Risk Engine, and the ticks that carry their values. */
@NullMarked
package io.smilefeed.core.quote;

import org.jspecify.annotations.NullMarked;
