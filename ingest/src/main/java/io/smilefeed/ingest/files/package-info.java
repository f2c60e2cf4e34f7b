/** Reads quote files and spreadsheet grids however they were saved, and splits rows into markets and cycles. */
@NullMarked
package io.smilefeed.ingest.files;

import org.jspecify.annotations.NullMarked;
