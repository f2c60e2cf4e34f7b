package io.smilefeed.app.view;

import io.smilefeed.core.quote.Term;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The slices that a person names, in any letter case: a kind such as {@code caplet}, a surface, or a whole key. Naming
 * nothing selects everything but risk, which would bury the surfaces.
 */
final class Selection {
    private static final Set<String> RISK = Set.of("sensitivity", "curve-sensitivity", "greeks");

    /** Names such as 0.02 and 0.020 mean one strike. */
    private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.?\\d+");

    private final String prefix;
    private final @Nullable String slice;

    Selection(@Nullable String surface, @Nullable String slice) {
        this.prefix = surface == null ? "" : surface.endsWith("/") ? surface : surface + "/";
        this.slice = slice;
    }

    static String kind(String key) {
        return key.substring(0, key.indexOf('/'));
    }

    static String surface(String key) {
        return key.substring(0, key.lastIndexOf('/'));
    }

    static String name(String key) {
        return key.substring(key.lastIndexOf('/') + 1);
    }

    boolean hasSurfaceOf(String key) {
        return prefix.isEmpty()
                ? !RISK.contains(kind(key))
                : (key + "/").regionMatches(true, 0, prefix, 0, prefix.length());
    }

    boolean has(String key) {
        return hasSurfaceOf(key) && (slice == null || isSame(slice, name(key)));
    }

    /** The selected keys in a desk's order: strikes and terms rise, so that 2Y comes before 10Y. */
    List<String> among(Collection<String> keys) {
        return keys.stream()
                .filter(this::has)
                .sorted(Comparator.comparing(Selection::surface)
                        .thenComparing(key -> sizes(name(key)), Arrays::compare)
                        .thenComparing(Selection::name))
                .toList();
    }

    private static double[] sizes(String name) {
        return Stream.of(name.split("x", -1))
                .mapToDouble(part -> NUMBER.matcher(part).matches() ? Double.parseDouble(part) : years(part))
                .toArray();
    }

    private static double years(String part) {
        try {
            return Term.parse(part).years();
        } catch (IllegalArgumentException notATerm) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static boolean isSame(String asked, String name) {
        double[] sizes = sizes(name);
        return asked.equalsIgnoreCase(name)
                || (Double.isFinite(sizes[0])
                        && NUMBER.matcher(asked).matches()
                                == NUMBER.matcher(name).matches()
                        && Arrays.equals(sizes(asked.toLowerCase(Locale.ROOT)), sizes));
    }
}
