package io.smilefeed.app.quotes;

import io.smilefeed.app.cli.BrokerOptions;
import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.QuoteFileOptions;
import io.smilefeed.app.cli.Rejections;
import io.smilefeed.app.cli.Terminal;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.config.Settings;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.files.FileAccount;
import io.smilefeed.ingest.files.QuoteFiles;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code feed} command. */
@Command(
        name = "feed",
        description = {
            "Sends a quote file to the quotes topics, with its AS_OF.",
            "It creates missing topics, and ends once Kafka has every row. A bad row is reported here, and reaches smilefeed.rejects with its file and line."
        },
        footer = {"", "Examples:", "  smilefeed feed day.csv", "  smilefeed feed ticks.csv --speed 60"})
public final class FeedCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Quote files, sent in order; - is standard input.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Follows the rows' times, X times faster than they happened. Default: 0, no waiting.")
    private double speed;

    @Mixin
    private QuoteFileOptions quoteFiles = new QuoteFileOptions();

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        if (!(speed >= 0)) {
            throw new CommandException("--speed must be above zero, or 0 for no waiting");
        }
        Configuration configuration = options.load();
        Rejections rejections = new Rejections();
        try (QuoteFiles files = quoteFiles.open(paths, configuration)) {
            send(files, configuration.settings(), rejections);
        }
        return rejections.count() > 0 ? ExitStatus.FLAWED : ExitStatus.DONE;
    }

    private void send(QuoteFiles files, Settings settings, Rejections rejections) {
        KafkaClients clients = broker.connect(settings);
        try {
            try (Admin admin = clients.admin()) {
                TopicSetup.ensure(
                        admin,
                        settings,
                        files.markets().stream().map(Market::name).toList());
            }
            FileAccount rows;
            Map<String, Long> sent;
            try (QuoteSender sender =
                    new QuoteSender(clients, settings.get(BrokerOptions.TIMEOUT), speed, rejections)) {
                rows = files.read(sender);
                sent = sender.finish();
            }
            Terminal.say(rows.lines());
            Terminal.say(rejections.account());
            sent.forEach(
                    (topic, count) -> System.out.println("Sent " + Counts.of(count, "record") + " to " + topic + "."));
        } catch (KafkaException e) {
            throw new CommandException(
                    "not every row reached Kafka at " + clients.servers() + ": " + clients.explain(e), e);
        }
    }
}
