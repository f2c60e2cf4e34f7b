/** A single-node Kafka broker in this process. */
@NullMarked
package io.smilefeed.app.broker;

import org.jspecify.annotations.NullMarked;
