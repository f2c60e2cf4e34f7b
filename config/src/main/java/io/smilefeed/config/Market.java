package io.smilefeed.config;

import io.smilefeed.core.quote.Term;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * One currency's quotes, with its own topics, conventions and settings.
 *
 * @param name the name in topics and messages
 * @param currency the currency of its keys
 * @param zone the time zone whose today is the valuation date until {@code AS_OF} arrives
 * @param indices its indices; the first overnight one that has quotes discounts
 * @param swaptions its families of swaptions
 * @param settings the general settings, overridden by the market's own
 */
public record Market(
        String name,
        String currency,
        ZoneId zone,
        List<IndexConvention> indices,
        List<SwaptionConvention> swaptions,
        Settings settings) {

    /** The index that a curve quote is on, given its index part, which may be empty, and its tenor. */
    public Optional<IndexConvention> index(String indexPart, Term tenor) {
        return indices.stream()
                .filter(index -> index.tenor().equals(tenor))
                .filter(index -> indexPart.isEmpty() ? index.unnamed() : index.isCalled(indexPart))
                .findFirst();
    }

    /** The family that a swaption quote belongs to, given its index part, which may be empty. */
    public Optional<SwaptionConvention> swaption(String indexPart) {
        return swaptions.stream().filter(family -> family.isCalled(indexPart)).findFirst();
    }
}
