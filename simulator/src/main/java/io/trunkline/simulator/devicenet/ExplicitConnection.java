package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.Bytes;
import java.time.Duration;

/** The server's end of an explicit connection, be it the predefined one or one opened by UCMM. */
final class ExplicitConnection extends Connection {
    private static final int DEFAULT_RATE_MILLIS = 2500;
    private static final int SIZE = 7;

    /** Answers requests by {@link #reply}, at once or later. */
    interface Server {
        void onRequest(ExplicitConnection connection, ExplicitChannel.Message request);
    }

    final int client;
    private final ExplicitChannel channel;

    ExplicitConnection(Transceiver wire, int instance, int client, int producedId, int consumedId) {
        super(wire, instance, producedId, consumedId);
        this.client = client;
        this.channel = new ExplicitChannel(wire, producedId, client);
        onTimeout = THEN_DELETE;
        setRate(DEFAULT_RATE_MILLIS);
    }

    @Override
    int producedSize() {
        return SIZE;
    }

    @Override
    int consumedSize() {
        return SIZE;
    }

    void onFrame(Bytes frame, Server server) {
        state = ESTABLISHED;
        feed();
        channel.onFrame(frame).ifPresent(request -> server.onRequest(this, request));
        // At once, since the request may have released this very connection.
        channel.poll();
    }

    void reply(ExplicitChannel.Message request, Bytes body, Duration delay) {
        int header = (request.header() & ~ExplicitChannel.MAC) | client;
        channel.send(new ExplicitChannel.Message(header, body), delay);
    }

    boolean busy() {
        return channel.busy();
    }

    long poll() {
        return Math.min(channel.poll(), expiry());
    }
}
