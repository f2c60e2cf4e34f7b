package io.smilefeed.config;

import io.smilefeed.core.slice.Decimals;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One setting, declared beside the code that reads it.
 *
 * @param name the dotted name; one that ends in a dot stands for every name that starts with it
 * @param defaultText the default, as a user would write it
 * @param description one line for the user
 * @param parser reads the text, or throws an IllegalArgumentException that says what was expected
 */
public record Setting<T>(String name, String defaultText, String description, Function<String, T> parser) {
    private static final Pattern COMMA = Pattern.compile("\\s*,\\s*");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})\\s*(ms|s|m|h|d)");

    public static Setting<String> text(String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, text -> text);
    }

    /** Any name under a prefix such as {@code kafka.}, passed on unread. See {@link Settings#family}. */
    public static Setting<String> family(String prefix, String description) {
        return text(prefix, "", description);
    }

    public static Setting<Boolean> flag(String name, boolean defaultValue, String description) {
        return new Setting<>(name, String.valueOf(defaultValue), description, Setting::parseFlag);
    }

    public static Setting<Double> number(
            String name, double defaultValue, double least, double most, String description) {
        return new Setting<>(name, Decimals.plain(defaultValue), description, text -> parseNumber(text, least, most));
    }

    public static Setting<Integer> integer(String name, int defaultValue, int least, int most, String description) {
        return new Setting<>(name, String.valueOf(defaultValue), description, text -> parseInteger(text, least, most));
    }

    /** A length of time such as {@code 250ms}, {@code 30s}, {@code 5m}, {@code 2h} or {@code 1d}; or {@code 0}. */
    public static Setting<Duration> duration(String name, String defaultText, String description) {
        return new Setting<>(name, defaultText, description, Setting::parseDuration);
    }

    /** One of an enum's constants, which users write in lower case with hyphens. */
    public static <E extends Enum<E>> Setting<E> choice(String name, E defaultValue, String description) {
        return new Setting<>(
                name, label(defaultValue), description, text -> parseChoice(text, defaultValue.getDeclaringClass()));
    }

    /** A comma-separated list, or a sequence in YAML. */
    public static <T> Setting<List<T>> list(
            String name, String defaultText, String description, Function<String, T> item) {
        return new Setting<>(
                name,
                defaultText,
                description,
                text -> COMMA.splitAsStream(text.strip())
                        .filter(part -> !part.isEmpty())
                        .map(item)
                        .toList());
    }

    /** How users write an enum's constant: {@code ARBITRAGE_FREE} is {@code arbitrage-free}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> E parseChoice(String text, Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> label(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("expected one of "
                        + choices.stream().map(Setting::label).collect(Collectors.joining(", "))));
    }

    public static double parseNumber(String text, double least, double most) {
        double number;
        try {
            number = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            number = Double.NaN;
        }
        if (!(number >= least && number <= most)) {
            throw new IllegalArgumentException(
                    "expected a number from " + Decimals.plain(least) + " to " + Decimals.plain(most));
        }
        return number;
    }

    private static int parseInteger(String text, int least, int most) {
        double number = parseNumber(text, least, most);
        if (number != Math.rint(number)) {
            throw new IllegalArgumentException("expected a whole number");
        }
        return (int) number;
    }

    private static boolean parseFlag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException("expected true or false");
        };
    }

    private static Duration parseDuration(String text) {
        Matcher parts = DURATION.matcher(text.equals("0") ? "0s" : text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected a time such as 250ms, 30s, 5m, 2h or 1d");
        }
        long count = Long.parseLong(parts.group(1));
        return switch (parts.group(2)) {
            case "ms" -> Duration.ofMillis(count);
            case "s" -> Duration.ofSeconds(count);
            case "m" -> Duration.ofMinutes(count);
            case "h" -> Duration.ofHours(count);
            default -> Duration.ofDays(count);
        };
    }

    /** Whether a value given under this name is one of this setting. */
    boolean covers(String given) {
        return isFamily() ? given.startsWith(name) : given.equals(name);
    }

    public boolean isFamily() {
        return name.endsWith(".");
    }
}
