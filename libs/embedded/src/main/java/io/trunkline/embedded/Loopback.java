package io.trunkline.embedded;

import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** The only address that the embedded servers listen on. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    /** Below Linux's range for outgoing connections, one of which could take the port before its server does. */
    private static final int LOWEST = 20_000;

    private static final int HIGHEST = 32_000;
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Loopback() {}

    public static int freePort() throws IOException {
        for (int attempt = 0; attempt < 100; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(LOWEST, HIGHEST);
            try (ServerSocket probe = new ServerSocket()) {
                probe.bind(new InetSocketAddress(HOST, port));
                if (GIVEN.add(port)) {
                    return port;
                }
            } catch (BindException taken) {
                // The next one will do.
            }
        }
        throw new IOException("no port from " + LOWEST + " to " + HIGHEST + " is free on " + HOST);
    }
}
