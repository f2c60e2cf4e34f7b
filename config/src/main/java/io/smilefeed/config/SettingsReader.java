package io.smilefeed.config;

import java.io.InputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Flattens YAML and {@code --set} arguments to dotted names, and fills in {@code ${VARIABLE}} from the environment. */
final class SettingsReader {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    /** Real names have five parts or so. The bound also ends an alias that refers to itself. */
    private static final int MAX_NAME_LENGTH = 256;

    /** Room for thousands of markets, and an end to aliases that multiply. */
    private static final int MAX_SETTINGS = 200_000;

    private final Map<String, String> environment;
    private final Map<String, Settings.Given> given = new LinkedHashMap<>();

    SettingsReader(Map<String, String> environment) {
        this.environment = environment;
    }

    Settings settings() {
        return new Settings(given);
    }

    void readYaml(InputStream in, String source) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        options.setMaxAliasesForCollections(MAX_SETTINGS);
        Node root;
        try {
            root = new Yaml(options).compose(new UnicodeReader(in));
        } catch (MarkedYAMLException e) {
            throw new ConfigurationException(
                    source + ":" + (e.getProblemMark().getLine() + 1) + ": this is not YAML: " + e.getProblem());
        } catch (YAMLException e) {
            throw new ConfigurationException(source + ": this is not YAML in UTF-8 or UTF-16: " + e.getMessage());
        }
        if (root instanceof MappingNode mapping) {
            flatten("", mapping, source, new HashSet<>());
        } else if (root != null) {
            throw new ConfigurationException(origin(source, root) + ": expected lines such as 'sabr.beta: 0.5'");
        }
    }

    void readAssignment(String assignment) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new ConfigurationException("--set takes key=value, not '" + assignment + "'");
        }
        put(
                assignment.substring(0, equals).strip(),
                assignment.substring(equals + 1).strip(),
                "--set");
    }

    private void flatten(String prefix, MappingNode mapping, String source, Set<String> seen) {
        for (NodeTuple entry : mapping.getValue()) {
            String origin = origin(source, entry.getKeyNode());
            String name = prefix + scalar(entry.getKeyNode(), source);
            if (name.length() > MAX_NAME_LENGTH || seen.size() > MAX_SETTINGS) {
                throw new ConfigurationException(origin + ": the settings are nested too deeply or are too many");
            }
            if (entry.getValueNode() instanceof MappingNode inner) {
                flatten(name + ".", inner, source, seen);
            } else if (!seen.add(name)) {
                throw new ConfigurationException(origin + ": " + name + " is set twice");
            } else if (entry.getValueNode() instanceof SequenceNode list) {
                put(
                        name,
                        list.getValue().stream()
                                .map(item -> scalar(item, source))
                                .collect(Collectors.joining(",")),
                        origin);
            } else {
                put(name, scalar(entry.getValueNode(), source), origin);
            }
        }
    }

    private void put(String name, String text, String origin) {
        String filled = VARIABLE.matcher(text).replaceAll(variable -> {
            String value = environment.get(variable.group(1));
            if (value == null) {
                throw new ConfigurationException(origin + ": " + name + " needs the environment variable "
                        + variable.group(1) + ", which is not set");
            }
            return Matcher.quoteReplacement(value);
        });
        given.put(name, new Settings.Given(name, filled, origin, !filled.equals(text)));
    }

    private static String scalar(Node node, String source) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new ConfigurationException(origin(source, node) + ": expected a single value here");
    }

    private static String origin(String source, Node node) {
        return source + ":" + (node.getStartMark().getLine() + 1);
    }
}
