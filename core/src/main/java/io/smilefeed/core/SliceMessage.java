package io.smilefeed.core;

import java.time.LocalDate;

/**
 * A slice as it was published.
 *
 * @param market the market, as {@code EUR}
 * @param asOf the valuation date
 * @param lane the lane that calibrated it; with the version it names the cycle
 * @param version the offset of the last quote taken in, or its line in a file
 * @param remaining how many messages of the same cycle follow on the same topic
 * @param slice the content
 */
public record SliceMessage(String market, LocalDate asOf, String lane, long version, int remaining, Slice slice) {}
