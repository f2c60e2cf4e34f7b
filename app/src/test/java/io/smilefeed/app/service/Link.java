package io.smilefeed.app.service;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;

/** A loopback relay to a test's own broker, which can stop carrying bytes as a broken network does. */
final class Link implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private volatile CompletableFuture<Void> open = CompletableFuture.completedFuture(null);

    Link(int targetPort) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket near = server.accept();
                inBackground(() -> {
                    try (near;
                            Socket far = new Socket(InetAddress.getLoopbackAddress(), targetPort)) {
                        inBackground(() -> carry(far, near));
                        return carry(near, far);
                    }
                });
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    void block() {
        open = new CompletableFuture<>();
    }

    void unblock() {
        open.complete(null);
    }

    @Override
    public void close() throws IOException {
        unblock();
        server.close();
    }

    private Void carry(Socket from, Socket to) throws IOException {
        to.setTcpNoDelay(true);
        byte[] buffer = new byte[1 << 16];
        try (OutputStream out = to.getOutputStream()) {
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                open.join();
                out.write(buffer, 0, count);
            }
        }
        return null;
    }

    /** A closed socket ends the task, by an exception that nobody needs. */
    private static void inBackground(Callable<Void> task) {
        Thread thread = new Thread(new FutureTask<>(task));
        thread.setDaemon(true);
        thread.start();
    }
}
