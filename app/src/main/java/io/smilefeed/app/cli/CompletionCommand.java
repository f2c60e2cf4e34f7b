package io.smilefeed.app.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code completion} command. */
@Command(
        name = "completion",
        description = {"Prints a completion script for bash and zsh.", "Load it with: source <(smilefeed completion)"})
final class CompletionCommand implements Callable<Integer> {
    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        options.load();
        System.out.print(AutoComplete.bash("smilefeed", Main.commandLine()));
        return ExitStatus.DONE;
    }
}
