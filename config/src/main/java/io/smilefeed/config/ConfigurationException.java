package io.smilefeed.config;

/** A mistake in the configuration. Its message is one line that says where it is and how to mend it. */
public final class ConfigurationException extends RuntimeException {
    public ConfigurationException(String message) {
        super(message);
    }
}
