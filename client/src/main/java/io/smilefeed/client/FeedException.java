package io.smilefeed.client;

import org.jspecify.annotations.Nullable;

/** Says why a feed could not be opened, or why a wait on it ended with nothing. */
public final class FeedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FeedException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
