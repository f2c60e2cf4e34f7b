package io.smilefeed.app.print;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.config.Nearest;
import io.smilefeed.core.quote.Term;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The slices that a person names, in any letter case: by a kind such as {@code caplet}, a surface or a whole key. */
public final class Selection {
    /** Names such as 0.02 and 0.020 mean one strike. */
    private static final Pattern NUMBER = Pattern.compile("-?\\d*\\.?\\d+");

    private final List<String> names;
    private final @Nullable String slice;

    private Selection(List<String> names, @Nullable String slice) {
        this.names = names;
        this.slice = slice;
    }

    /** The slices under any of the names, or all if there are none. */
    public static Selection under(List<String> names) {
        return new Selection(names, null);
    }

    /** The slices under a name, narrowed to those of one strike or term. A null narrows nothing. */
    public static Selection of(@Nullable String name, @Nullable String slice) {
        return new Selection(name == null ? List.of() : List.of(name), slice);
    }

    public static String kind(String key) {
        return key.substring(0, key.indexOf('/'));
    }

    public static String surface(String key) {
        return key.substring(0, key.lastIndexOf('/'));
    }

    public static String name(String key) {
        return key.substring(key.lastIndexOf('/') + 1);
    }

    public boolean has(String key) {
        return (names.isEmpty() || names.stream().anyMatch(name -> isUnder(key, name)))
                && (slice == null || isSame(slice, name(key)));
    }

    /** Refuses a name that selects none of the keys, as an empty output would look like success. */
    public void requireMatch(Collection<String> keys) {
        for (String name : keys.isEmpty() ? List.<String>of() : names) {
            List<String> under = keys.stream()
                    .filter(key -> isUnder(key, name))
                    .map(Selection::name)
                    .toList();
            if (under.isEmpty()) {
                List<String> known = keys.stream()
                        .flatMap(key -> Stream.of(kind(key), surface(key), key))
                        .distinct()
                        .toList();
                throw new CommandException(
                        "there is no surface " + name + "; the nearest is " + Nearest.to(name, known));
            }
            if (slice != null && keys.stream().noneMatch(this::has)) {
                throw new CommandException(
                        name + " has no slice " + slice + "; the nearest is " + Nearest.to(slice, under));
            }
        }
    }

    /** The selected keys in a desk's order: strikes and terms rise, so that 2Y comes before 10Y. */
    public List<String> among(Collection<String> keys) {
        return keys.stream()
                .filter(this::has)
                .sorted(Comparator.comparing(Selection::surface)
                        .thenComparing(key -> sizes(name(key)), Arrays::compare)
                        .thenComparing(Selection::name))
                .toList();
    }

    private static boolean isUnder(String key, String name) {
        return key.regionMatches(true, 0, name, 0, name.length())
                && (key.length() == name.length() || name.endsWith("/") || key.charAt(name.length()) == '/');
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
