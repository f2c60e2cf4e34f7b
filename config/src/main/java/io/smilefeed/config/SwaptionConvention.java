package io.smilefeed.config;

import io.smilefeed.core.quote.Term;
import java.util.List;

/**
 * A family of swaptions, and the indices that their swaps float on.
 *
 * @param name the name in surfaces, as {@code EUR-EURIBOR}
 * @param aliases what keys call it, in upper case
 * @param unnamed whether a swaption key that names no index belongs here
 * @param index the index of most swaps
 * @param shortIndex the index of swaps of a year or less
 */
public record SwaptionConvention(
        String name, List<String> aliases, boolean unnamed, IndexConvention index, IndexConvention shortIndex) {
    private static final Setting<String> INDEX = Setting.text("index", "", "The index that swaps float on.");
    private static final Setting<String> SHORT_INDEX = Setting.text("shortIndex", "", "The index of swaps up to 1Y.");
    private static final int SHORT_MONTHS = 12;

    static SwaptionConvention read(String name, Settings settings, List<IndexConvention> indices) {
        settings.check(List.of(INDEX, SHORT_INDEX, IndexConvention.ALIASES, IndexConvention.UNNAMED));
        IndexConvention index = find(settings.get(INDEX), settings, indices);
        String shortName = settings.get(SHORT_INDEX);
        return new SwaptionConvention(
                name,
                settings.get(IndexConvention.ALIASES),
                settings.get(IndexConvention.UNNAMED),
                index,
                shortName.isEmpty() ? index : find(shortName, settings, indices));
    }

    private static IndexConvention find(String name, Settings settings, List<IndexConvention> indices) {
        return indices.stream()
                .filter(index -> index.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        settings.origin() + ": the swaptions' index '" + name + "' is not one of "
                                + indices.stream().map(IndexConvention::name).toList()));
    }

    /** The index that a swap of this tenor floats on. */
    public IndexConvention indexFor(Term tenor) {
        return tenor.months() <= SHORT_MONTHS ? shortIndex : index;
    }

    /** Whether a key's index part, which may be empty, means this family. */
    public boolean isCalled(String indexPart) {
        return indexPart.isEmpty() ? unnamed : aliases.contains(indexPart) || name.equalsIgnoreCase(indexPart);
    }
}
