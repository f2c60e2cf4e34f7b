/**
 * Live market surfaces for a pricing system. Start at {@link io.smilefeed.client.MarketFeed}. This package is public
 * API; the packages below it are not.
 */
@NullMarked
package io.smilefeed.client;

import org.jspecify.annotations.NullMarked;
