package io.smilefeed.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smilefeed.app.broker.EmbeddedBroker;
import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.ConfigOptions;
import io.smilefeed.app.simulator.TickStream;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.ConfigurationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that need a broker of the test's own. */
class BrokerFaultTest {
    private static final String PASSWORD = "Zq7wordOfPassage";
    private static final String STORE_PASSWORD = "Xk3keptInStore";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    Path folder;

    @Test
    void aBrokerThatIsLateBlockedOrRestartedIsWaitedFor() throws Exception {
        int port = EmbeddedBroker.freePort();
        int linked = EmbeddedBroker.freePort();
        String market = SharedBroker.freshMarket("EUR");
        String servers = "kafka.bootstrap.servers=127.0.0.1:" + port;
        try (Link link = new Link(linked);
                Service service = Service.start(
                        SharedBroker.configuration(
                                market,
                                servers,
                                "lanes.slow.interval=0",
                                "kafka.admin.default.api.timeout.ms=2000",
                                "kafka.admin.request.timeout.ms=2000",
                                "kafka.producer.bootstrap.servers=127.0.0.1:" + link.port()),
                        null,
                        null,
                        ServiceObserver.NONE)) {
            Map<String, String> listeners = Map.of(
                    "listeners", "LINKED://127.0.0.1:" + linked,
                    "listener.security.protocol.map", "LINKED:PLAINTEXT",
                    "advertised.listeners", "PLAINTEXT://127.0.0.1:" + port + ",LINKED://127.0.0.1:" + link.port());
            Desk.await(
                    "the problem", () -> service.status().problems().toString().contains("does not answer"));
            assertThat(service.status().ready()).isFalse();
            assertThat(service.status().healthy()).isTrue();

            EmbeddedBroker broker = EmbeddedBroker.start(port, folder, listeners);
            try (Desk desk = new Desk(market, List.of(servers))) {
                TickStream ticks = desk.open(Desk.SMALL).ticks();
                desk.settle(service);
                desk.assertCold();

                blockedOutputConflates(desk, service, link, ticks);

                try (Ticker ticker = new Ticker(desk, ticks)) {
                    Desk.await("slices under load", () -> !desk.tape.read().isEmpty());
                    broker.close();
                    broker = EmbeddedBroker.start(port, folder, listeners);
                }
                desk.settle(service);
                desk.awaitCold();
                assertThat(desk.tape.regressions).isEmpty();
                service.close();
            } finally {
                broker.close();
            }
        }
    }

    @Test
    void tlsAndSaslPassThroughAndNoSecretIsLogged() throws Exception {
        Path store = keyStore();
        int secure = EmbeddedBroker.freePort();
        List<String> arguments = new ArrayList<>(List.of(
                "broker", "--port", "0", "--dir", folder.resolve("broker").toString()));
        Stream.of(
                        "listeners=SECURE://127.0.0.1:" + secure,
                        "listener.security.protocol.map=SECURE:SASL_SSL",
                        "sasl.enabled.mechanisms=PLAIN",
                        "listener.name.secure.plain.sasl.jaas.config=" + LOGIN + "user_desk=\"${PASSWORD}\";",
                        "ssl.keystore.location=" + store,
                        "ssl.keystore.password=${STORE_PASSWORD}")
                .forEach(property -> arguments.addAll(List.of("--set", "broker." + property)));
        Map<String, String> secrets = Map.of("PASSWORD", PASSWORD, "STORE_PASSWORD", STORE_PASSWORD);
        String market = SharedBroker.freshMarket("EUR");
        List<String> settings = SharedBroker.settings(market);
        settings.addAll(List.of(
                "kafka.bootstrap.servers=127.0.0.1:" + secure,
                "kafka.security.protocol=SASL_SSL",
                "kafka.sasl.mechanism=PLAIN",
                "kafka.sasl.jaas.config=" + LOGIN + "username=\"desk\" password=\"${PASSWORD}\";",
                "kafka.ssl.truststore.location=" + store,
                "kafka.ssl.truststore.password=${STORE_PASSWORD}"));
        List<String> talkative = List.of("-Dorg.slf4j.simpleLogger.log.org.apache.kafka=info");

        try (Launched broker = new Launched(folder, List.of(), secrets, arguments).ready();
                Desk desk = new Desk(
                        market,
                        List.of("kafka.bootstrap.servers="
                                + broker.out().substring("ready ".length()).strip()));
                Launched run = new Launched(folder, talkative, secrets, Launched.runArguments(settings))) {
            desk.open(Desk.SMALL);
            run.ready();
            desk.awaitCold();
            assertThat(run.stop()).isZero();
            assertThat(run.err()).contains("SASL_SSL").doesNotContain(PASSWORD, STORE_PASSWORD);

            settings.add("kafka.ssl.truststore.password=" + STORE_PASSWORD);
            assertRefused(
                    settings, LOGIN + "username=\"desk\" password=\"wrong" + PASSWORD + "\";", "Authentication failed");
            assertRefused(settings, LOGIN + "username=\"desk\" password=my " + PASSWORD + ";", "not specified for key");
            assertThat(broker.stop()).isZero();
            assertThat(broker.err()).doesNotContain(PASSWORD, STORE_PASSWORD);
        }
    }

    private static void blockedOutputConflates(Desk desk, Service service, Link link, TickStream ticks)
            throws InterruptedException {
        link.block();
        for (int i = 0; i < 200; i++) {
            desk.send(ticks, 50);
            long sent = desk.offset();
            Desk.await(
                    "the ticks to be read",
                    () -> service.status().markets().get(0).version() == sent);
        }
        link.unblock();
        List<ConsumerRecord<byte[], byte[]>> released = desk.settle(service);
        desk.assertCold();
        assertThat(released.stream()
                        .collect(Collectors.groupingBy(Tape::key, Collectors.counting()))
                        .values())
                .as("the few cycles already on their way, and then the latest")
                .allMatch(count -> count <= 11);
        assertThat(desk.tape.brokenCycles).isEmpty();
    }

    private static void assertRefused(List<String> settings, String login, String reason) {
        List<String> wrong = new ArrayList<>(settings);
        wrong.add("kafka.sasl.jaas.config=" + login);
        wrong.removeIf(setting -> setting.contains("${"));
        assertThatThrownBy(() -> {
                    try (Service service = Service.start(
                            Configuration.load(null, wrong, ConfigOptions.known()), null, null, ServiceObserver.NONE)) {
                        service.awaitReady(Desk.PATIENCE);
                    }
                })
                .isInstanceOf(ConfigurationException.class)
                .hasNoCause()
                .hasMessageContaining(reason)
                .hasMessageNotContaining(PASSWORD);
    }

    /** A self-signed certificate for loopback, which the client trusts by having the same store. */
    private Path keyStore() throws IOException, InterruptedException {
        Path store = folder.resolve("broker.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=ip:127.0.0.1,dns:localhost",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        return store;
    }
}
