package io.smilefeed.ingest.files;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file that cannot be read as a whole. Its message is one line that names the file and how to go on. */
public final class QuoteFileException extends RuntimeException {
    public QuoteFileException(String message) {
        super(message);
    }

    static QuoteFileException unreadable(String file, Exception cause) {
        String why = cause instanceof NoSuchFileException
                ? "there is no such file"
                : cause instanceof AccessDeniedException
                        ? "there is no permission to read it"
                        : "cannot be read: " + Objects.requireNonNullElse(cause.getMessage(), "it ends too soon");
        QuoteFileException exception = new QuoteFileException(file + ": " + why);
        exception.initCause(cause);
        return exception;
    }
}
