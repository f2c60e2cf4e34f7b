package io.smilefeed.app.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** An expected reason why a command cannot run. Its message is printed as one line, and the exit status is 2. */
public final class CommandException extends RuntimeException {
    public CommandException(String message) {
        super(message);
    }

    /** The cause is for debugging only: the message must say all that the user needs. */
    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Says why a file that the user named cannot be written. */
    public static CommandException cannotWrite(Path file, IOException cause) {
        String why = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            why = "its folder does not exist";
        } else if (cause instanceof AccessDeniedException) {
            why = "there is no permission";
        }
        return new CommandException(file + " cannot be written: " + why, cause);
    }
}
