package io.smilefeed.app.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.smilefeed.app.monitor.Monitor;
import io.smilefeed.config.ConfigurationException;
import io.smilefeed.config.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Serves the page, its JSON routes, the metrics and the probes, on a few threads of its own. */
public final class WebServer implements AutoCloseable {
    private static final int MOST_THREADS = Routes.MOST_PAGE_REQUESTS + 12;
    private static final int LEAST_THREADS = 4;

    /** A reader that takes nothing for this long is dropped. */
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(15);

    private final Javalin server;
    private final String host;

    private WebServer(Javalin server, String host) {
        this.server = server;
        this.host = host;
    }

    /**
     * Starts to serve.
     *
     * @param port the port, 0 for a free one, or null for the {@code http.port} setting
     * @throws ConfigurationException if the address cannot be had
     */
    public static WebServer start(Settings settings, @Nullable Integer port, Monitor monitor) {
        String host = settings.get(WebSettings.HOST);
        boolean chosen = port != null || settings.given().containsKey(WebSettings.PORT.name());
        ServerSocketChannel socket = listen(host, port != null ? port : settings.get(WebSettings.PORT), chosen);
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, LEAST_THREADS);
        threads.setName("smilefeed-http");
        threads.setDaemon(true);
        Javalin server = Javalin.start(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.prefer405over404 = true;
            config.http.compressionStrategy = CompressionStrategy.NONE; // the lanes have better use for the cores
            config.jetty.threadPool = threads;
            config.jetty.addConnector((jetty, http) -> connector(jetty, http, socket));
            new Routes(monitor, settings.get(WebSettings.STALE_AFTER)).addTo(config.routes);
        });
        return new WebServer(server, host);
    }

    public int port() {
        return server.port();
    }

    /** Where the page is, as {@code http://127.0.0.1:8080/}. */
    public String address() {
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port() + "/";
    }

    @Override
    public void close() {
        server.stop();
    }

    /** We bind the socket ourselves: Jetty reports a port that is taken with a stack trace. */
    private static ServerSocketChannel listen(String host, int port, boolean chosen) {
        try {
            ServerSocketChannel socket = ServerSocketChannel.open();
            try {
                return socket.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                        .bind(new InetSocketAddress(host, port));
            } catch (IOException | IllegalArgumentException e) {
                socket.close();
                throw e;
            }
        } catch (IOException | IllegalArgumentException e) {
            if (!chosen) {
                return listen(host, 0, true);
            }
            String cause = e instanceof UnresolvedAddressException ? "there is no such host" : e.getMessage();
            throw new ConfigurationException("Cannot serve HTTP on " + host + " port " + port + ": " + cause
                    + ". Change http.host or --http-port; port 0 picks a free one.");
        }
    }

    private static ServerConnector connector(Server jetty, HttpConfiguration http, ServerSocketChannel socket) {
        ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }
}
