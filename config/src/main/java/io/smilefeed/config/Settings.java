package io.smilefeed.config;

import java.time.DateTimeException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The values that were given for settings, each with where it came from. Immutable; not for the hot path. */
public final class Settings {
    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i).*(password|secret|token|jaas|credential|\\.key$).*");

    /**
     * A value as the user gave it.
     *
     * @param name the whole name that it was given under
     * @param text the value, with environment variables filled in
     * @param origin a file and line, or {@code --set}
     * @param fromEnvironment whether any of the value came from an environment variable
     */
    public record Given(String name, String text, String origin, boolean fromEnvironment) {
        /** The value as it may be shown or logged. */
        public String shown() {
            return fromEnvironment || SECRET_NAME.matcher(name).matches() ? "(hidden)" : text;
        }

        @Override
        public String toString() {
            return origin + ": " + name + "=" + shown();
        }
    }

    private final Map<String, Given> given;

    Settings(Map<String, Given> given) {
        this.given = Collections.unmodifiableMap(new LinkedHashMap<>(given));
    }

    /** The value of a setting, or its default. */
    public <T> T get(Setting<T> setting) {
        Given value = given.get(setting.name());
        if (value == null) {
            return setting.parser().apply(setting.defaultText());
        }
        try {
            return setting.parser().apply(value.text());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new ConfigurationException(value + " is not valid: " + e.getMessage());
        }
    }

    /** The values given under a {@linkplain Setting#family family}'s prefix, by the rest of their names. */
    public Map<String, String> family(Setting<String> family) {
        Map<String, String> texts = new LinkedHashMap<>();
        under(family.name()).given.forEach((name, value) -> texts.put(name, value.text()));
        return texts;
    }

    /** Every value that was given, by name, in the order given. */
    public Map<String, Given> given() {
        return given;
    }

    /** The values whose names pass a test. */
    Settings only(Predicate<String> wanted) {
        Map<String, Given> kept = new LinkedHashMap<>(given);
        kept.keySet().removeIf(wanted.negate());
        return new Settings(kept);
    }

    /** The values under a prefix, named without it. */
    Settings under(String prefix) {
        Map<String, Given> inner = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                inner.put(name.substring(prefix.length()), value);
            }
        });
        return new Settings(inner);
    }

    /** The values split by the first part of their names, in the order given. */
    Map<String, Settings> groups() {
        Map<String, Map<String, Given>> split = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            int dot = name.indexOf('.');
            if (dot < 0) {
                throw new ConfigurationException(value + " is not valid: expected settings under it");
            }
            split.computeIfAbsent(name.substring(0, dot), group -> new LinkedHashMap<>())
                    .put(name.substring(dot + 1), value);
        });
        Map<String, Settings> groups = new LinkedHashMap<>();
        split.forEach((name, values) -> groups.put(name, new Settings(values)));
        return groups;
    }

    /** These values, overridden by the others. */
    Settings with(Settings others) {
        Map<String, Given> both = new LinkedHashMap<>(given);
        both.putAll(others.given);
        return new Settings(both);
    }

    /** Where the last of these values came from, for an error about them as a whole. */
    String origin() {
        return given.values().stream()
                .map(Given::origin)
                .reduce((first, last) -> last)
                .orElse("configuration");
    }

    /** Checks that each value belongs to a known setting and can be read. */
    void check(Collection<Setting<?>> known) {
        given.forEach((name, value) -> get(known.stream()
                .filter(setting -> setting.covers(name))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(value.origin() + ": " + value.name()
                        + " is not a setting; the nearest is "
                        + value.name().substring(0, value.name().length() - name.length())
                        + Nearest.to(name, known.stream().map(Setting::name).toList())))));
    }
}
