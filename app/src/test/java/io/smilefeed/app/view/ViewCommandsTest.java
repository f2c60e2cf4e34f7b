package io.smilefeed.app.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.app.broker.SharedBroker;
import io.smilefeed.app.cli.Main;
import io.smilefeed.app.print.Selection;
import io.smilefeed.client.codec.SliceDecoder;
import io.smilefeed.core.Status;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ViewCommandsTest {
    private static FakePublisher service;

    @BeforeAll
    static void publish() throws Exception {
        service = new FakePublisher();
        service.send("caplet/X/0.1", 0.003, 1, 3);
        service.send("caplet/X/0.02", 0.002, 1, 2);
        service.send("caplet/X/-0.005", 0.001, 1, 1);
        service.send(FakePublisher.slice("caplet/Y/ATM", Status.FAILED, 0, "=Waiting for \u001b[2Ja curve."), 1, 0);
    }

    @AfterAll
    static void close() {
        service.close();
    }

    @Test
    void showPrintsASurfaceInStrikeOrderAndWarnsThatNoServiceRuns() {
        try (Printed printed = new Printed()) {
            assertThat(run(service, "show", "caplet/x")).isZero();
            assertThat(printed.out())
                    .containsSubsequence("-0.005: ok", "0.001", "0.02: ok", "0.1: ok")
                    .doesNotContain("caplet/Y");
            assertThat(printed.err()).contains(service.market + " has no heartbeat");
        }
    }

    @Test
    void showWritesOneSliceAsJsonOrCsv() {
        try (Printed printed = new Printed()) {
            assertThat(run(service, "show", "caplet/X", "0.020", "--format", "json"))
                    .isZero();
            assertThat(SliceDecoder.decode(printed.out().getBytes(StandardCharsets.UTF_8))
                            .slice())
                    .isEqualTo(FakePublisher.slice("caplet/X/0.02", Status.OK, 0.002));
            assertThat(run(service, "show", "caplet/X", "-0.005", "--format", "csv"))
                    .isZero();
            assertThat(printed.out()).contains("caplet/X,-0.005,ok,0.001");
        }
    }

    @Test
    void aFailedSliceSetsTheExitStatusAndItsNoteStaysText() {
        try (Printed printed = new Printed()) {
            assertThat(run(service, "show", "caplet/Y/ATM", "--format", "csv")).isEqualTo(1);
            assertThat(printed.out()).contains("'=Waiting for ?[2Ja curve.");
        }
    }

    @Test
    void showListsTheSurfacesAndNamesTheNearestToAMistake() {
        try (Printed printed = new Printed()) {
            assertThat(run(service, "show")).isZero();
            assertThat(printed.out()).containsSubsequence("caplet/X", "3 ok", "caplet/Y", "1 failed");
            assertThat(run(service, "show", "caplets/X")).isEqualTo(2);
            assertThat(run(service, "show", "caplet/X", "0.03")).isEqualTo(2);
            assertThat(Main.run("show", "curve", "--market", "NOWHERE", "--bootstrap-server", SharedBroker.servers()))
                    .isEqualTo(2);
            assertThat(printed.err())
                    .containsSubsequence(
                            "no surface caplets/X; the nearest is caplet/X",
                            "no slice 0.03; the nearest is 0.02",
                            "no service has published NOWHERE");
        }
    }

    @Test
    void watchSaysWhatMovedMostAndEndsWhenItsOutputBreaks() throws Exception {
        try (FakePublisher live = new FakePublisher();
                Printed printed = new Printed()) {
            printed.failWhen(text -> text.contains("removed"));
            live.send("caplet/X/0.01", 0.007, 2, 1);
            live.send("caplet/X/0.02", 0.008, 2, 0);
            live.sendRisk("any-new-risk/X/0.02", 2);
            CompletableFuture<Integer> status =
                    CompletableFuture.supplyAsync(() -> run(live, "watch", "--seconds", "100"));
            printed.await("version 2");
            live.send("caplet/X/0.01", 0.00701, 3, 1);
            live.send("caplet/X/0.02", 0.0079, 3, 0);
            live.send(FakePublisher.slice("caplet/X/0.01", Status.PARTIAL, 0.00701, "A quote is left out."), 4, 0);
            live.sendRaw("caplet/X/0.02", null, 5, 0);
            assertThat(status.get()).isEqualTo(2);
            assertThat(printed.out().lines().map(line -> line.split(" ", 3)[2].replaceAll(" +", " ")))
                    .containsExactly(
                            "caplet/X/0.01 +1 more ok version 2",
                            "caplet/X/0.02 +1 more ok version 3 vol 0.007900 (-1.000 bp)",
                            "caplet/X/0.01 partial version 4 A quote is left out.",
                            "caplet/X/0.02 removed");
        }
    }

    @Test
    void watchPrintsRiskThatIsNamedAsJsonAndSaysWhenItIsRemoved() throws Exception {
        try (FakePublisher live = new FakePublisher();
                Printed printed = new Printed()) {
            printed.failWhen(text -> text.contains("removed"));
            live.sendRisk("any-new-risk/X/1", 2);
            live.send("any-new-risk/X/2", 1, 2, 0);
            CompletableFuture<Integer> status =
                    CompletableFuture.supplyAsync(() -> run(live, "watch", "any-new-risk", "--json"));
            printed.await("\"slice\":\"2\"");
            live.sendRaw("any-new-risk/X/2", null, 3, 0);
            assertThat(status.get()).isEqualTo(2);
            assertThat(printed.out())
                    .containsSubsequence(
                            "\"slice\":\"1\"", "\"slice\":\"2\"", "\"slice\":\"2\",\"status\":\"removed\"");
        }
    }

    @Test
    void termsAreOrderedAndMatchedByTheirLength() {
        List<String> keys = List.of("s/X/10Yx1Y", "s/X/2Yx10Y", "s/X/2Yx2Y", "s/X/6Mx1Y", "s/X/1Yx1Y", "s/XY/1Yx1Y");
        assertThat(Selection.of("s/X", null).among(keys))
                .containsExactly("s/X/6Mx1Y", "s/X/1Yx1Y", "s/X/2Yx2Y", "s/X/2Yx10Y", "s/X/10Yx1Y");
        assertThat(Selection.of("s/X", "12MX1Y").among(keys)).containsExactly("s/X/1Yx1Y");
    }

    private static int run(FakePublisher publisher, String... words) {
        Stream<String> where = Stream.of("--bootstrap-server", SharedBroker.servers(), "--market", publisher.market);
        return Main.run(Stream.concat(Stream.of(words), where).toArray(String[]::new));
    }
}
