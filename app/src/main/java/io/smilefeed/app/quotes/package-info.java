/** The commands that bring quotes in: from a spreadsheet grid to a file, and from a file to Kafka. */
@NullMarked
package io.smilefeed.app.quotes;

import org.jspecify.annotations.NullMarked;
