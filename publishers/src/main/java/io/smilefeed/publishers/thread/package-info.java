/** What the service's threads share: how they wait, how they loop and how they report errors. */
@NullMarked
package io.smilefeed.publishers.thread;

import org.jspecify.annotations.NullMarked;
