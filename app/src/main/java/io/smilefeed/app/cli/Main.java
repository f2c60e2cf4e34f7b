package io.smilefeed.app.cli;

import io.smilefeed.app.broker.BrokerCommand;
import io.smilefeed.app.demo.DemoCommand;
import io.smilefeed.app.demo.SampleCommand;
import io.smilefeed.app.diff.DiffCommand;
import io.smilefeed.app.offline.CalibrateCommand;
import io.smilefeed.app.offline.ReplayCommand;
import io.smilefeed.app.quotes.FeedCommand;
import io.smilefeed.app.quotes.ImportCommand;
import io.smilefeed.app.service.RunCommand;
import io.smilefeed.app.smiles.SmilesCommand;
import io.smilefeed.app.view.ShowCommand;
import io.smilefeed.app.view.WatchCommand;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Nearest;
import io.smilefeed.ingest.files.QuoteFileException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The entry point. It turns every failure into one line on standard error and exit status 2. */
@Command(
        name = "smilefeed",
        version = "smilefeed " + Main.VERSION,
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        description = "Keeps rates and credit surfaces calibrated as quotes tick.",
        footer = {
            "",
            "Start with 'smilefeed demo'. 'smilefeed COMMAND --help' describes a command.",
            "Exit status: 0 done; 1 done, but a quote was rejected or a slice failed; 2 could not run."
        })
public final class Main {
    /** The release. A test holds it to the one in the build. */
    public static final String VERSION = "0.1.0";

    private static final int HELP_WIDTH = 100;

    private static final List<String> COMMANDS = List.of(
            "demo",
            "broker",
            "run",
            "feed",
            "watch",
            "show",
            "calibrate",
            "replay",
            "diff",
            "smiles",
            "import",
            "sample",
            "config",
            "settings",
            "completion");

    private Main() {}

    public static void main(String[] args) {
        StandardOutput.install();
        System.exit(run(args));
    }

    /** Runs one command on {@code System.out} and {@code System.err}, and returns its exit status. */
    public static int run(String... args) {
        try {
            // Only the chosen command is loaded, as the others bring Kafka and the web server with them.
            boolean isCommand = args.length > 0 && COMMANDS.contains(args[0]);
            CommandLine line = commandLine(isCommand ? List.of(args[0]) : COMMANDS);
            if (args.length == 0) {
                line.usage(System.err);
                return ExitStatus.COULD_NOT_RUN;
            }
            int status = line.execute(args);
            System.out.flush();
            return status;
        } catch (RuntimeException | OutOfMemoryError e) {
            return explain(e);
        }
    }

    /** The whole command line, for the completion script. */
    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<String> commands) {
        CommandLine line = new CommandLine(new Main());
        if (commands.size() > 1) {
            line.addSubcommand(new CommandLine.HelpCommand());
        }
        for (String name : commands) {
            CommandLine command = new CommandLine(command(name));
            addHelp(command.getCommandSpec());
            line.addSubcommand(name, command);
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(HELP_WIDTH / 3)
                .setParameterExceptionHandler((mistake, args) -> explain(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure));
    }

    private static Object command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand();
            case "broker" -> new BrokerCommand();
            case "run" -> new RunCommand();
            case "feed" -> new FeedCommand();
            case "watch" -> new WatchCommand();
            case "show" -> new ShowCommand();
            case "calibrate" -> new CalibrateCommand();
            case "replay" -> new ReplayCommand();
            case "diff" -> new DiffCommand();
            case "smiles" -> new SmilesCommand();
            case "import" -> new ImportCommand();
            case "sample" -> new SampleCommand();
            case "config" -> new ConfigCommand();
            case "settings" -> new SettingsCommand();
            case "completion" -> new CompletionCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static void addHelp(CommandSpec command) {
        command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        if (command.findOption("--help") == null) {
            command.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Shows this help.")
                    .build());
        }
    }

    private static int explain(Throwable failure) {
        if (failure instanceof StandardOutput.ClosedException) {
            return ExitStatus.DONE; // the reader, such as head, has all that it wants
        }
        if (failure instanceof ParameterException mistake) {
            say(describe(mistake));
        } else if (failure instanceof CommandException
                || failure instanceof ConfigurationException
                || failure instanceof QuoteFileException) {
            say(String.valueOf(failure.getMessage()));
        } else if (failure instanceof OutOfMemoryError) {
            say("out of memory; give Java more, as with JAVA_OPTS=-Xmx2g");
        } else {
            say("failed unexpectedly, which is a fault in Smilefeed: " + failure);
            failure.printStackTrace(System.err);
        }
        return ExitStatus.COULD_NOT_RUN;
    }

    private static String describe(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        String message = String.valueOf(mistake.getMessage());
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (command.parent() == null && !word.startsWith("-")) {
                message = "there is no command '" + word + "'; the nearest is " + Nearest.to(word, COMMANDS);
            } else if (command.parent() == null) {
                message = "give a command first, and its options after it";
            } else if (word.startsWith("--")) {
                message = "there is no option " + word + "; the nearest is "
                        + Nearest.to(word, command.optionsMap().keySet());
            }
        }
        return message + " (see '" + command.qualifiedName() + " --help')";
    }

    private static void say(String message) {
        System.err.println("smilefeed: " + Terminal.printable(message.replaceAll("\\s*\\R\\s*", " ")));
    }
}
