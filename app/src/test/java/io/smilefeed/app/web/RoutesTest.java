package io.smilefeed.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.smilefeed.app.simulator.MarketSize;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.client.codec.SliceFormat;
import io.smilefeed.config.Configuration;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Settings;
import io.smilefeed.core.SliceMessage;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoutesTest {
    private static final MarketSize SMALL = new MarketSize(0, 4, 0);
    private static final String SMILE = "swaption-sabr/USD-SOFR/5Yx10Y";
    private static final String ATM = "SWAPTION/RATE_NVOL/USD/SOFR/5Y/10Y/ATM";

    private static JsonNode json(ServedMarkets served, String route) throws Exception {
        return new ObjectMapper().readTree(served.get(route).body());
    }

    @ParameterizedTest
    @EnumSource
    void everySliceIsServedAsJsonWhateverFormatKafkaHas(SliceFormat format) throws Exception {
        try (ServedMarkets served = new ServedMarkets(format).open("USD", SMALL)) {
            assertThat(served.messages()).hasSizeGreaterThan(8);
            for (SliceMessage message : served.messages()) {
                HttpResponse<String> answer =
                        served.get("api/slices/USD/" + message.slice().key());
                assertThat(answer.body()).startsWith("{");
                assertThat(SliceDecoder.decode(answer.body().getBytes(StandardCharsets.UTF_8)))
                        .isEqualTo(message);
            }
        }
    }

    @Test
    void aNameWithSpacesAndAccentsIsFoundAndARemovedSliceIsNot() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            String key = "CDS/CREDIT_SPREAD/Société A+B & 5%/SNRFOR/USD/5Y";
            String route = "api/slices/USD/hazard/Soci%C3%A9t%C3%A9%20A+B%20&%205%25/nodes";
            served.tick("USD", key, 0.01);
            assertThat(served.get(route).body()).contains("hazard/Société A+B & 5%", "hazardRate");
            served.tick("USD", key, Double.NaN);
            assertThat(served.get(route).statusCode()).isEqualTo(404);
            assertThat(json(served, route).get("error").asText()).contains("no slice hazard/Société");
            assertThat(served.get("api/overview").body()).doesNotContain("hazard/");
        }
    }

    @Test
    void aSurfaceSendsOnlyTheSlicesThatChangedSinceARevision() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            String route = "api/surface?market=USD&name=swaption-sabr/USD-SOFR&since=";
            JsonNode whole = json(served, route + 0);
            assertThat(whole.get("slices")).hasSize(4);
            served.tick("USD", ATM, 0.0091);
            JsonNode changes = json(served, route + whole.get("revision"));
            assertThat(changes.get("names")).hasSize(4);
            assertThat(changes.get("slices").findValuesAsText("slice")).containsExactly("5Yx10Y");
            assertThat(served.get(route + "soon").statusCode()).isEqualTo(400);
        }
    }

    @Test
    void theDrawnSmilePassesThroughTheAtmQuote() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            served.tick("USD", ATM, 0.0091);
            JsonNode smiles = json(served, "api/smiles?market=USD&key=" + SMILE);
            int middle = smiles.get("offsets").size() / 2;
            assertThat(smiles.get("offsets").get(middle).asDouble()).isZero();
            assertThat(smiles.get("vols").get(0).get(middle).asDouble()).isCloseTo(0.0091, within(1e-8));
        }
    }

    @Test
    void theProbesFollowTheServiceAndNameItsProblems() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON)) {
            assertThat(served.get("ready").body()).isEqualTo("ready\n");
            served.ready = false;
            served.problems.add("The broker does not answer.");
            assertThat(served.get("ready").statusCode()).isEqualTo(503);
            assertThat(served.send("HEAD", "ready").statusCode()).isEqualTo(503);
            assertThat(served.get("ready").body()).isEqualTo("not ready\nThe broker does not answer.\n");
            assertThat(served.get("health").statusCode()).isEqualTo(200);
            served.healthy = false;
            assertThat(served.get("health").statusCode()).isEqualTo(503);
            assertThat(served.send("POST", "api/overview").statusCode()).isEqualTo(405);
        }
    }

    @Test
    void browsersThatStopReadingHoldUpNeitherPublicationNorProbes() throws Exception {
        List<Socket> stalled = new ArrayList<>();
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON).open("USD", SMALL)) {
            byte[] requests = "GET /echarts.js HTTP/1.1\r\nHost: localhost\r\n\r\n"
                    .repeat(12)
                    .getBytes(StandardCharsets.UTF_8);
            while (stalled.size() < Routes.MOST_PAGE_REQUESTS + 4) {
                Socket socket = new Socket();
                stalled.add(socket);
                socket.setReceiveBufferSize(1024);
                socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), served.server.port()));
                socket.getOutputStream().write(requests);
            }
            long deadlineNs = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
            while (served.get("api/latency").statusCode() != 503) {
                assertThat(System.nanoTime() - deadlineNs)
                        .as("the page's share of the threads fills")
                        .isNegative();
                Thread.sleep(20);
            }
            served.tick("USD", ATM, 0.0091);
            assertThat(served.monitor.board().slice("USD", SMILE).orElseThrow().decode())
                    .isEqualTo(served.message(SMILE).slice());
            assertThat(served.get("health").statusCode()).isEqualTo(200);
            assertThat(served.get("metrics").statusCode()).isEqualTo(200);
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aFloodOfLongRejectsLeavesOnlyTheLatestAndCutsThemShort() throws Exception {
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON)) {
            for (int i = 1; i <= 1000; i++) {
                served.monitor.rejected("EUR", "key " + i, "9".repeat(5000), "too long");
            }
            JsonNode rejects = json(served, "api/overview").get("rejects");
            assertThat(rejects.findValuesAsText("key"))
                    .hasSize(200)
                    .startsWith("key 801")
                    .endsWith("key 1000");
            assertThat(rejects.get(0).get("value").asText()).hasSize(401).endsWith("…");
        }
    }

    @Test
    void aChosenPortThatIsTakenIsOneClearError() {
        Settings defaults = Configuration.load(null, List.of(), WebSettings.ALL).settings();
        try (ServedMarkets served = new ServedMarkets(SliceFormat.JSON)) {
            assertThat(served.server.address()).startsWith("http://127.0.0.1:");
            assertThatThrownBy(() -> WebServer.start(defaults, served.server.port(), served.monitor))
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContaining("port " + served.server.port())
                    .hasMessageContaining("--http-port");
        }
    }
}
