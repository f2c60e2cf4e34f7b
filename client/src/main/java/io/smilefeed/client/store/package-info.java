/** The latest slices in a Chronicle Map, for readers on the service's host. Not public API. */
@NullMarked
package io.smilefeed.client.store;

import org.jspecify.annotations.NullMarked;
