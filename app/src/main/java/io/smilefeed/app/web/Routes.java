package io.smilefeed.app.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.smilefeed.app.monitor.Metrics;
import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.app.monitor.ShownSlice;
import io.smilefeed.app.service.ServiceStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The HTTP routes. All only read. */
final class Routes {
    /** Requests of browsers that may be under way at once. The other threads stay free for probes and scrapes. */
    static final int MOST_PAGE_REQUESTS = 16;

    private static final String JSON = "application/json; charset=utf-8";
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final String ASSETS = """
            <link rel="stylesheet" href="page.css">
            <script src="echarts.js"></script>
            <script src="page.js"></script>
            """;

    private final Monitor monitor;
    private final PageData data;
    private final Semaphore pageRequests = new Semaphore(MOST_PAGE_REQUESTS);

    /** Made on first use, so that a service that nobody watches starts without it. */
    private static final class Json {
        private static final ObjectMapper MAPPER = new ObjectMapper();
    }

    Routes(Monitor monitor, Duration staleAfter) {
        this.monitor = monitor;
        this.data = new PageData(monitor, staleAfter);
    }

    void addTo(RoutesConfig routes) {
        routes.before(context -> context.header(
                        "Content-Security-Policy", "default-src 'self'; img-src data:; base-uri 'none'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store"));
        Handler health = context -> probe(context, ServiceStatus::healthy, "healthy");
        Handler ready = context -> probe(context, ServiceStatus::ready, "ready");
        routes.get("/health", health);
        routes.get("/ready", ready);
        // Left alone, HEAD would answer 200 whatever the state.
        routes.head("/health", health);
        routes.head("/ready", ready);
        routes.get(
                "/metrics",
                context -> Metrics.write(
                        monitor, context.contentType(Metrics.CONTENT_TYPE).outputStream()));

        routes.get("/", limited(context -> send(context, "text/html; charset=utf-8", PageFiles.html(ASSETS))));
        routes.get("/page.css", limited(context -> send(context, "text/css; charset=utf-8", PageFiles.style())));
        routes.get("/page.js", limited(context -> send(context, SCRIPT, PageFiles.script())));
        routes.get("/echarts.js", limited(context -> send(context, SCRIPT, PageFiles.chartLibrary())));
        routes.get("/api/overview", limited(context -> sendJson(context, data.overview(context.queryParam("market")))));
        routes.get("/api/latency", limited(context -> sendJson(context, data.latencies(since(context)))));
        routes.get("/api/surface", limited(this::surface));
        routes.get("/api/smiles", limited(this::smiles));
        routes.get("/api/slices/{market}/<key>", limited(this::slice));
        routes.exception(
                NumberFormatException.class,
                (e, context) -> context.status(HttpStatus.BAD_REQUEST)
                        .contentType(TEXT)
                        .result("'since' must be a whole number\n"));
    }

    private void probe(Context context, Predicate<ServiceStatus> test, String word) {
        ServiceStatus status = monitor.status();
        boolean passes = test.test(status);
        context.status(passes ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
        send(
                context,
                TEXT,
                Stream.concat(Stream.of(passes ? word : "not " + word), status.problems().stream())
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    private void slice(Context context) throws IOException {
        sendSlice(context, context.pathParam("market"), context.pathParam("key"), slice -> new RawValue(slice.json()));
    }

    private void smiles(Context context) throws IOException {
        sendSlice(
                context,
                query(context, "market"),
                query(context, "key"),
                slice -> Map.of("offsets", FittedSmiles.OFFSETS, "vols", FittedSmiles.of(slice.decode())));
    }

    private void sendSlice(Context context, String market, String key, Function<ShownSlice, Object> view)
            throws IOException {
        Optional<ShownSlice> slice = monitor.board().slice(market, key);
        if (slice.isPresent()) {
            sendJson(context, view.apply(slice.get()));
        } else {
            refuse(
                    context,
                    HttpStatus.NOT_FOUND,
                    "This instance has no slice " + key + " in the market " + market + ".");
        }
    }

    private void surface(Context context) throws IOException {
        String market = query(context, "market");
        String name = query(context, "name");
        Optional<PageData.Changes> changes = data.changes(market, name, since(context));
        if (changes.isPresent()) {
            sendJson(context, changes.get());
        } else {
            refuse(
                    context,
                    HttpStatus.NOT_FOUND,
                    "This instance has no surface " + name + " in the market " + market + ".");
        }
    }

    /** The handler must write its answer itself, so that a reader that stalls is counted for as long as it does. */
    private Handler limited(Handler handler) {
        return context -> {
            if (!pageRequests.tryAcquire()) {
                refuse(
                        context.header("Retry-After", "1"),
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "Too many requests at once.");
                return;
            }
            try {
                handler.handle(context);
            } finally {
                pageRequests.release();
            }
        };
    }

    private static String query(Context context, String name) {
        return Objects.requireNonNullElse(context.queryParam(name), "");
    }

    private static long since(Context context) {
        return Long.parseLong(Objects.requireNonNullElse(context.queryParam("since"), "0"));
    }

    private static void refuse(Context context, HttpStatus status, String reason) throws IOException {
        sendJson(context.status(status), Map.of("error", reason));
    }

    private static void sendJson(Context context, Object value) throws IOException {
        send(context, JSON, Json.MAPPER.writeValueAsString(value));
    }

    private static void send(Context context, String type, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        context.contentType(type).res().setContentLength(bytes.length);
        try {
            context.res().getOutputStream().write(bytes);
        } catch (IOException e) {
            // The reader has gone or stalled, and there is nobody to tell.
        }
    }
}
