package io.smilefeed.app.offline;

import io.smilefeed.app.cli.CommandException;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.cli.ExitStatus;
import io.smilefeed.app.cli.FileOptions;
import io.smilefeed.app.cli.MarketOptions;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.Market;
import io.smilefeed.ingest.files.Counts;
import io.smilefeed.ingest.files.FileAccount;
import io.smilefeed.ingest.files.QuoteFiles;
import io.smilefeed.ingest.kafka.KafkaClients;
import io.smilefeed.ingest.kafka.TopicSetup;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "The broker. Default: localhost:9092.")
    private @Nullable String servers;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Follows the rows' times, X times faster than they happened. Default: 0, no waiting.")
    private double speed;

    @Mixin
    private MarketOptions marketOptions = new MarketOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private ConfigOptions options = new ConfigOptions();

    @Override
    public Integer call() {
        if (!(speed >= 0)) {
            throw new CommandException("--speed must be above zero, or 0 for no waiting");
        }
        Configuration configuration = options.load();
        KafkaClients clients = new KafkaClients(configuration.settings(), servers);
        Rejections rejections = new Rejections();
        try (QuoteFiles files = QuoteFiles.open(paths, fileOptions.format(), marketOptions.select(configuration))) {
            Duration patience = BrokerWait.require(clients, configuration.settings());
            try (Admin admin = clients.admin()) {
                TopicSetup.ensure(
                        admin,
                        configuration.settings(),
                        files.markets().stream().map(Market::name).toList());
            }
            FileAccount rows;
            Map<String, Long> sent;
            try (QuoteSender sender = new QuoteSender(clients, patience, speed, rejections)) {
                rows = files.read(sender);
                sent = sender.finish();
            }
            Account.say(rows.lines());
            Account.say(rejections.account());
            sent.forEach(
                    (topic, count) -> System.out.println("Sent " + Counts.of(count, "record") + " to " + topic + "."));
        } catch (KafkaException e) {
            throw new CommandException(
                    "not every row reached Kafka at " + clients.servers() + ": " + clients.explain(e), e);
        }
        return rejections.count() > 0 ? ExitStatus.FLAWED : ExitStatus.DONE;
    }
}
