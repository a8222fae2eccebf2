package io.trunkline.simulator;

import static java.util.Objects.requireNonNullElse;

import io.trunkline.fieldbus.link.ByteLink;
import io.trunkline.fieldbus.link.LineDriver;
import io.trunkline.fieldbus.link.LineProtocol;
import io.trunkline.fieldbus.link.LineSettings;
import io.trunkline.fieldbus.link.LinkAddress;
import io.trunkline.fieldbus.link.NanoClock;
import io.trunkline.fieldbus.link.TcpLink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The devices' end of a link: it opens the serial port, or listens on the TCP port, and serves until closed. */
public final class SimulatedLink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SimulatedLink.class);
    private static final long SLICE_NANOS = Duration.ofMillis(200).toNanos();
    private static final int MOST_CONNECTIONS = 32;

    private final Supplier<LineProtocol> devices;
    private final NanoClock clock;
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final @Nullable ServerSocketChannel server;
    private final LinkAddress address;
    private volatile boolean closed;

    /** Each connection gets its own protocol from {@code devices}. TCP port 0 stands for any free one. */
    public SimulatedLink(LinkAddress wanted, LineSettings line, Supplier<LineProtocol> devices) throws IOException {
        this(wanted, line, devices, NanoClock.startingNow());
    }

    /** For devices that are also told the time by others. */
    public SimulatedLink(LinkAddress wanted, LineSettings line, Supplier<LineProtocol> devices, NanoClock clock)
            throws IOException {
        this.clock = clock;
        if (wanted instanceof LinkAddress.Replay) {
            throw new IOException(
                    wanted + " is a recording, on which no device can be played; use a serial or tcp link");
        }
        this.devices = devices;
        if (wanted instanceof LinkAddress.Tcp tcp) {
            ServerSocketChannel listening = listen(tcp);
            server = listening;
            address = new LinkAddress.Tcp(tcp.host(), listening.socket().getLocalPort());
            spawn(() -> accept(listening));
        } else {
            ByteLink port = wanted.open(line);
            server = null;
            address = wanted;
            spawn(() -> keepServing(port, line));
        }
    }

    /** Where a master finds the devices, if that is a TCP port. */
    public LinkAddress address() {
        return address;
    }

    private static ServerSocketChannel listen(LinkAddress.Tcp tcp) throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open();
        try {
            return server.bind(new InetSocketAddress(tcp.host(), tcp.port()));
        } catch (IOException | UnresolvedAddressException e) {
            server.close();
            throw new IOException(
                    "cannot listen on " + tcp + " (" + requireNonNullElse(e.getMessage(), "unknown host")
                            + "); use a free port of this machine",
                    e);
        }
    }

    private void accept(ServerSocketChannel listening) {
        while (!closed) {
            try {
                SocketChannel channel = listening.accept();
                if (threads.size() > MOST_CONNECTIONS) {
                    channel.close();
                } else {
                    ByteLink connection = new TcpLink(channel, "a master");
                    spawn(() -> serve(connection));
                }
            } catch (IOException e) {
                pauseAfter(e);
            }
        }
    }

    private void keepServing(ByteLink port, LineSettings line) {
        serve(port);
        while (!closed) {
            try {
                LockSupport.parkNanos(SLICE_NANOS);
                serve(address.open(line));
            } catch (IOException e) {
                pauseAfter(e);
            }
        }
    }

    private void serve(ByteLink link) {
        try (link) {
            LineDriver driver = new LineDriver(link, devices.get(), clock);
            while (!closed) {
                driver.run(clock.nanos() + SLICE_NANOS, () -> closed);
            }
        } catch (IOException e) {
            LOG.debug("{}: {}", address, e.getMessage());
        }
    }

    private void pauseAfter(IOException failure) {
        if (!closed) {
            LOG.debug("{}: {}", address, failure.getMessage());
            LockSupport.parkNanos(SLICE_NANOS);
        }
    }

    private void spawn(Runnable work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } finally {
                        threads.remove(Thread.currentThread());
                    }
                },
                "simulator");
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        try {
            if (server != null) {
                server.close();
            }
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
