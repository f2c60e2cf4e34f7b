package io.smilefeed.ingest.files;

import io.smilefeed.ingest.validation.Origin;
import org.jspecify.annotations.Nullable;

/**
 * One quote of a file, in the spelling of a Kafka record.
 *
 * @param origin its file and line
 * @param time its time, or null in a file that gives none
 * @param key its key
 * @param value a bare number, a date, JSON with a bid and an ask, or empty for a withdrawal
 */
public record QuoteRow(Origin origin, @Nullable RowTime time, String key, String value) {}
