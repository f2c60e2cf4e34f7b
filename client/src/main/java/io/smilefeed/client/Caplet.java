package io.smilefeed.client;

import java.time.LocalDate;

/**
 * One period of a cap that starts at spot.
 *
 * @param fixingDate the day on which the rate is set, or starts to compound
 * @param endDate the last day of the period
 * @param time the option time in years
 * @param forward the forward rate
 * @param weight the accrual times the discount factor of the payment
 */
public record Caplet(LocalDate fixingDate, LocalDate endDate, double time, double forward, double weight) {}
