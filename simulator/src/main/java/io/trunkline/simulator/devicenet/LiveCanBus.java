package io.trunkline.simulator.devicenet;

import io.trunkline.fieldbus.link.CanAddress;
import io.trunkline.fieldbus.link.CanFrame;
import io.trunkline.fieldbus.link.CanLink;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a simulated bus in real time, and lets masters reach it. Frames keep the bus's own timeline: a late wake-up
 * delays their delivery, but not the frames after them.
 */
public final class LiveCanBus implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveCanBus.class);
    private static final long SLICE_NANOS = 200 * Transceiver.MILLISECOND;

    private final SimulatedCanBus bus;
    private final long origin;
    private final Instant epoch;
    private final List<Tap> taps = new CopyOnWriteArrayList<>();
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final Thread pacer;
    private volatile boolean closed;
    private long wakeAt;

    /** From now on nobody else may run the bus. Its record of frames is switched off; {@code keepFrames} undoes that. */
    public LiveCanBus(SimulatedCanBus bus) {
        this.bus = bus;
        this.origin = System.nanoTime() - bus.nanos();
        this.epoch = Instant.now().minusNanos(bus.nanos());
        bus.keepFrames(0);
        this.pacer = spawn(this::pace);
    }

    /**
     * Offers the bus at an address: as a socketcand server, as an slcan adapter on the serial port, or on the SocketCAN
     * interface. TCP port 0 stands for any free one.
     *
     * @return the address, with the port that was taken
     */
    public CanAddress serve(CanAddress address) throws IOException {
        if (address instanceof CanAddress.Socketcand server) {
            return serve(server, Map.of());
        }
        if (address instanceof CanAddress.Slcan slcan) {
            SlcanAdapter.start(this, slcan.path());
        } else if (address instanceof CanAddress.SocketCan) {
            join(() -> address.open(bus.bitRate(), false));
        } else {
            throw new IOException(address + " is a recording, on which no device can be simulated; use another link");
        }
        return address;
    }

    /** Offers it as a socketcand server that also has other buses, by the names of their interfaces. */
    public CanAddress.Socketcand serve(CanAddress.Socketcand address, Map<String, LiveCanBus> others)
            throws IOException {
        Map<String, LiveCanBus> interfaces = new HashMap<>(others);
        interfaces.put(address.name(), this);
        return SocketcandServer.start(this, address, interfaces);
    }

    /** Opens a port or a link. */
    interface Opener<T> {
        T open() throws IOException;
    }

    /** Serves a port or a link until it is lost, or the bus is closed, and then closes it. */
    interface Service<T> {
        void serve(T opened) throws IOException;
    }

    void join(Opener<CanLink> opener) throws IOException {
        keepServing(opener, link -> CanBridge.carry(this, link));
    }

    /** Only the first failure to open is thrown. Later it is tried again and again. */
    <T> void keepServing(Opener<T> opener, Service<T> service) throws IOException {
        T first = opener.open();
        spawn(() -> {
            boolean again = false;
            do {
                try {
                    service.serve(again ? opener.open() : first);
                } catch (IOException e) {
                    LOG.debug("{}", e.getMessage());
                    LockSupport.parkNanos(SLICE_NANOS);
                }
                again = true;
            } while (!closed);
        });
    }

    int bitRate() {
        return bus.bitRate();
    }

    boolean isOpen() {
        return !closed;
    }

    Instant timeOf(SimulatedCanBus.Sent sent) {
        return epoch.plusNanos(sent.nanos());
    }

    /** Connects an adapter. {@code ear} is called with the bus's monitor held, so it must not wait. */
    Tap tap(Consumer<List<SimulatedCanBus.Sent>> ear) {
        synchronized (bus) {
            catchUp();
            Tap tap = new Tap(ear);
            taps.add(tap);
            LockSupport.unpark(pacer);
            return tap;
        }
    }

    /** One adapter's way onto the bus. */
    final class Tap implements AutoCloseable {
        private final Consumer<List<SimulatedCanBus.Sent>> ear;
        private final List<SimulatedCanBus.Sent> heard = new ArrayList<>();
        private final SimulatedCanBus.Station station = bus.plugIn(heard::add);

        private Tap(Consumer<List<SimulatedCanBus.Sent>> ear) {
            this.ear = ear;
        }

        void send(List<CanFrame> frames) {
            synchronized (bus) {
                long now = realNanos();
                runTo(now);
                bus.send(station, frames);
                if (runTo(now) < wakeAt) {
                    LockSupport.unpark(pacer);
                }
                handOver();
            }
        }

        @Override
        public void close() {
            synchronized (bus) {
                taps.remove(this);
                bus.leave(station);
            }
        }
    }

    private void pace() {
        while (!closed) {
            long until;
            synchronized (bus) {
                long next = catchUp();
                long latest = bus.nanos() + SLICE_NANOS;
                // With nobody to hear them, the nodes may as well do their work in batches.
                until = taps.isEmpty() ? latest : Math.min(next, latest);
                wakeAt = until;
            }
            LockSupport.parkNanos(until - realNanos());
        }
    }

    private long catchUp() {
        long next = runTo(realNanos());
        handOver();
        return next;
    }

    private long runTo(long now) {
        while (true) {
            try {
                return bus.advance(now, () -> false);
            } catch (RuntimeException e) {
                LOG.warn("A simulated DeviceNet node has failed; the others go on", e);
            }
        }
    }

    private void handOver() {
        for (Tap tap : taps) {
            if (!tap.heard.isEmpty()) {
                tap.ear.accept(tap.heard);
                tap.heard.clear();
            }
        }
    }

    private long realNanos() {
        return System.nanoTime() - origin;
    }

    /** Starts a thread that {@link #close} waits for. */
    Thread spawn(Runnable work) {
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
        return thread;
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(LockSupport::unpark);
        try {
            for (Thread thread : threads) {
                // A write to a serial port that nobody reads may never return.
                thread.join(Duration.ofSeconds(2).toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
