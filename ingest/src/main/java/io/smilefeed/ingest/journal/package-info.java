/** The journal's files: checksummed records in numbered segments. What a record says is the caller's affair. */
@NullMarked
package io.smilefeed.ingest.journal;

import org.jspecify.annotations.NullMarked;
