package io.smilefeed.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in markets, overridden by a YAML file, overridden by {@code --set}. Checked whole when it is loaded. */
public final class Configuration {
    /** The newest configuration format that this release reads. */
    public static final int FORMAT_VERSION = 1;

    private static final String BUILT_IN = "built-in";
    private static final String MARKETS = "markets.";
    private static final String INDICES = "indices.";
    private static final String SWAPTIONS = "swaptions.";

    /** A market's name is part of topic names and file names. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");

    private static final Setting<Integer> VERSION =
            Setting.integer("formatVersion", FORMAT_VERSION, 1, FORMAT_VERSION, "The format of this configuration.");
    private static final Setting<String> LIKE = Setting.text("like", "", "An earlier market to copy.");
    private static final Setting<Boolean> ENABLED = Setting.flag("enabled", true, "Whether the market runs.");
    private static final Setting<String> CURRENCY = Setting.text("currency", "", "The currency; by default the name.");
    private static final Setting<ZoneId> ZONE = new Setting<>("zone", "UTC", "The time zone.", ZoneId::of);
    private static final Setting<?>[] DEFINITION = {
        LIKE, ENABLED, CURRENCY, ZONE, Setting.family(INDICES, ""), Setting.family(SWAPTIONS, "")
    };

    private final Settings all;
    private final Collection<Setting<?>> known;
    private final Settings general;
    private final Map<String, Market> markets = new LinkedHashMap<>();

    private Configuration(Settings all, Collection<Setting<?>> known) {
        this.all = all;
        this.known = known;
        general = all.only(name -> !name.startsWith(MARKETS));
        general.get(VERSION); // a newer file's settings may be unknown here, and its version is the real cause
        general.check(plus(known, VERSION, Setting.family(MARKETS, "")));
        List<Setting<?>> ofMarket = plus(known, DEFINITION);
        Map<String, Settings> defined = new LinkedHashMap<>();
        all.under(MARKETS).groups().forEach((name, own) -> {
            own.check(ofMarket);
            Settings settings = inherit(own, defined);
            defined.put(name, settings);
            if (own.get(ENABLED)) {
                markets.put(name, market(name, settings));
            }
        });
    }

    /**
     * Loads the configuration.
     *
     * @param file a YAML file, or null for none
     * @param assignments {@code key=value} texts that override the file
     * @param known every setting that may be given
     * @throws ConfigurationException for any mistake
     */
    public static Configuration load(@Nullable Path file, List<String> assignments, Collection<Setting<?>> known) {
        return load(file, assignments, known, System.getenv());
    }

    static Configuration load(
            @Nullable Path file,
            List<String> assignments,
            Collection<Setting<?>> known,
            Map<String, String> environment) {
        SettingsReader reader = new SettingsReader(environment);
        try (InputStream builtIn = Configuration.class.getResourceAsStream("markets.yaml")) {
            reader.readYaml(Objects.requireNonNull(builtIn), BUILT_IN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (file != null) {
            if (!Files.exists(file) || Files.isDirectory(file)) {
                throw new ConfigurationException(file + ": there is no such configuration file");
            }
            try (InputStream in = Files.newInputStream(file)) {
                reader.readYaml(in, file.toString());
            } catch (IOException e) {
                throw new ConfigurationException(file + ": cannot be read: " + e);
            }
        }
        assignments.forEach(reader::readAssignment);
        return new Configuration(reader.settings(), known);
    }

    /** The settings that are not a market's own. */
    public Settings settings() {
        return general;
    }

    /** Every value given anywhere, the built-in markets included, under its whole name. */
    public Settings everything() {
        return all;
    }

    /** The enabled markets, in the order defined. */
    public List<Market> markets() {
        return List.copyOf(markets.values());
    }

    public Optional<Market> market(String name) {
        return Optional.ofNullable(markets.get(name));
    }

    /** The markets' definitions and the values given for some settings, as {@code key=value}, for {@link #over}. */
    public List<String> assignments(Collection<Setting<?>> settings) {
        List<Setting<?>> wanted = plus(settings, DEFINITION);
        return all.given().values().stream()
                .filter(given -> wanted.stream().anyMatch(setting -> setting.covers(withoutMarket(given.name()))))
                .map(given -> given.name() + "=" + given.text())
                .toList();
    }

    /** The configuration that these assignments give, overridden by what the user gave for this one. */
    public Configuration over(List<String> assignments) {
        SettingsReader reader = new SettingsReader(Map.of());
        assignments.forEach(reader::readAssignment);
        Map<String, Settings.Given> users = new LinkedHashMap<>(all.given());
        users.values().removeIf(given -> given.origin().startsWith(BUILT_IN + ":"));
        return new Configuration(reader.settings().with(new Settings(users)), known);
    }

    private static String withoutMarket(String name) {
        return name.startsWith(MARKETS) ? name.substring(name.indexOf('.', MARKETS.length()) + 1) : name;
    }

    private static Settings inherit(Settings own, Map<String, Settings> defined) {
        String like = own.get(LIKE);
        if (like.isEmpty()) {
            return own;
        }
        Settings model = defined.get(like);
        if (model == null) {
            throw new ConfigurationException(own.given().get(LIKE.name())
                    + " names no market defined before it; the nearest is " + Nearest.to(like, defined.keySet()));
        }
        return model.with(own);
    }

    private Market market(String name, Settings own) {
        requireName(name, own);
        String currency = own.get(CURRENCY).isEmpty() ? name : own.get(CURRENCY);
        List<IndexConvention> indices = new ArrayList<>();
        own.under(INDICES)
                .groups()
                .forEach((index, fields) -> indices.add(IndexConvention.read(requireName(index, fields), fields)));
        if (!currency.matches("[A-Z]{3}") || indices.isEmpty()) {
            throw new ConfigurationException(own.origin() + ": the market " + name
                    + " needs a currency such as CHF and its indices, or 'like' and the name of another market");
        }
        List<SwaptionConvention> swaptions = new ArrayList<>();
        own.under(SWAPTIONS)
                .groups()
                .forEach((family, fields) ->
                        swaptions.add(SwaptionConvention.read(requireName(family, fields), fields, indices)));
        Settings settings = general.with(own.only(key -> !key.startsWith(INDICES) && !key.startsWith(SWAPTIONS)));
        return new Market(name, currency, own.get(ZONE), List.copyOf(indices), List.copyOf(swaptions), settings);
    }

    private static String requireName(String name, Settings settings) {
        if (!NAME.matcher(name).matches()) {
            throw new ConfigurationException(settings.origin() + ": the name '" + name
                    + "' may hold only letters, digits, '-' and '_', at most 64");
        }
        return name;
    }

    private static List<Setting<?>> plus(Collection<Setting<?>> known, Setting<?>... more) {
        return Stream.concat(known.stream(), Stream.of(more)).toList();
    }
}
