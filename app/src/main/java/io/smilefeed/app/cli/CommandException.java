package io.smilefeed.app.cli;

/** An expected reason why a command cannot run. Its message is printed as one line, and the exit status is 2. */
public final class CommandException extends RuntimeException {
    public CommandException(String message) {
        super(message);
    }

    /** The cause is for debugging only: the message must say all that the user needs. */
    public CommandException(String message, Throwable cause) {
        super(message, cause);
    }
}
