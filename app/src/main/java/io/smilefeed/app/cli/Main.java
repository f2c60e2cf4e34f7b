package io.smilefeed.app.cli;

import io.smilefeed.app.broker.BrokerCommand;
import io.smilefeed.app.demo.DemoCommand;
import io.smilefeed.app.demo.SampleCommand;
import io.smilefeed.app.service.RunCommand;
import io.smilefeed.app.smiles.SmilesCommand;
import io.smilefeed.app.view.ShowCommand;
import io.smilefeed.app.view.WatchCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "smilefeed",
        subcommands = {
            DemoCommand.class,
            BrokerCommand.class,
            RunCommand.class,
            WatchCommand.class,
            ShowCommand.class,
            SampleCommand.class,
            SmilesCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main()).execute(args));
    }
}
